package org.muster.models.internal.formula;

import org.muster.data.InputException;
import org.muster.data.internal.table.Variable;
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
        return new Parser(new Source("fix", text)).fix();
    }

    /** Returns, for each row, 1 if the condition holds, 0 if it does not, and NaN if it is undecided. */
    public Variable.Numbers holds(Scope scope) {
        Evaluator evaluator = new Evaluator(scope, source(), (_, _) -> {
            throw source().error("scale() cannot be used in a condition. Compare the variable in its own units.");
        });
        if (evaluator.value(condition) instanceof Value.Truth(Variable.Numbers truth)) {
            return truth;
        }
        throw source().error(condition + " is not a condition. Make a comparison, as in time == 3.");
    }

    /** Returns this fix as errors quote it. */
    public Source source() {
        return new Source("fix", toString());
    }

    @Override
    public String toString() {
        String where = condition.equals(EVERYWHERE) ? "" : "[" + condition + "]";
        return new Name(parameter) + where + " = " + Numerals.deparse(value);
    }
}
