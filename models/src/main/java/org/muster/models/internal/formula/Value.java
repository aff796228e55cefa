package org.muster.models.internal.formula;

import org.muster.data.internal.table.Variable;

/** What an expression means in a frame. Rows are computed when they are read. */
public sealed interface Value {
    /** Numbers. */
    record Quantity(Variable.Numbers numbers) implements Value {}

    /** R's three-valued logic: 1 for true, 0 for false and NaN for undecided. */
    record Truth(Variable.Numbers numbers) implements Value {}

    /** Text, or numbers that {@code factor()} has made into labels. */
    record Categories(Variable variable) implements Value {}
}
