package org.muster.models.internal.frame;

import org.muster.data.internal.table.Variable;

/** What an expression means in a frame. Rows are computed when they are read. */
public sealed interface ExpressionValue {
    Variable variable();

    /** Numbers. */
    record Numeric(Variable.Numbers variable) implements ExpressionValue {}

    /** R's three-valued logic: 1 for true, 0 for false and NaN for undecided. */
    record Truth(Variable.Numbers variable) implements ExpressionValue {}

    /** Text, or numbers that {@code factor()} has made into labels. */
    record Categorical(Variable variable) implements ExpressionValue {}
}
