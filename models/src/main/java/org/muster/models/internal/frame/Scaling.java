package org.muster.models.internal.frame;

import org.muster.data.internal.table.Variable;
import org.muster.models.internal.formula.Expression;

/** The meaning of {@code scale()}, which depends on the rows that a model was fitted to. */
@FunctionalInterface
public interface Scaling {
    /** Returns the standardised form of an argument of {@code scale()} that has these values. */
    Variable.Numbers standardise(Expression argument, Variable.Numbers values);
}
