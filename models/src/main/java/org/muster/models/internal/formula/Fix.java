package org.muster.models.internal.formula;

import org.muster.data.InputException;
import org.muster.models.internal.formula.Expression.Logical;
import org.muster.models.internal.formula.Expression.Name;

/**
 * A parameter's known value where a condition holds, {@code p[perfect==1]=1}, or everywhere, {@code r=0}.
 *
 * @param value the value on the natural scale
 */
public record Fix(String parameter, Expression condition, double value) {
    static final Expression EVERYWHERE = new Logical(true);

    /**
     * Reads a fix.
     *
     * @throws InputException if it is malformed or too large
     */
    public static Fix parse(String text) {
        return new FormulaParser(new FormulaText("fix", text)).fix();
    }

    /** Returns this fix as errors quote it. */
    public FormulaText source() {
        return new FormulaText("fix", toString());
    }

    @Override
    public String toString() {
        String where = condition.equals(EVERYWHERE) ? "" : "[" + condition + "]";
        return new Name(parameter) + where + " = " + RNumberFormat.deparse(value);
    }
}
