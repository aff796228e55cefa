package org.muster.models.internal.formula;

import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.models.internal.formula.Expression.Bar;
import org.muster.models.internal.formula.Expression.Constant;
import org.muster.models.internal.formula.Expression.Group;
import org.muster.models.internal.formula.Expression.Infix;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.Expression.Prefix;

/** A parameter's linear model in R's notation, such as {@code lambda ~ habitat * elev + offset(log(area))}. */
public record Formula(String parameter, Expression rightSide) {
    /**
     * Reads a formula.
     *
     * @throws InputException if it is malformed or too large
     */
    public static Formula parse(String text) {
        FormulaText source = new FormulaText("formula", text);
        Formula formula = new FormulaParser(source).formula();
        // Some faults show only on expansion, and should not have to wait for the data.
        TermExpansion.of(formula.rightSide, source);
        return formula;
    }

    /** Returns {@code parameter ~ 1}. */
    public static Formula interceptOnly(String parameter) {
        return new Formula(parameter, new Constant(1));
    }

    /** Returns the right side, multiplied out. */
    public FormulaTerms terms() {
        return TermExpansion.of(rightSide, source());
    }

    /** Returns this formula less its random effects. */
    public Formula withoutEffects() {
        Expression rest = fixedPart(rightSide);
        return rest == null ? interceptOnly(parameter) : new Formula(parameter, rest);
    }

    private static @Nullable Expression fixedPart(Expression expression) {
        return switch (expression) {
            case Bar _ -> null;
            case Group(Expression inner) -> {
                Expression rest = fixedPart(inner);
                yield rest == null ? null : new Group(rest);
            }
            case Prefix(Operator sign, Expression operand) -> {
                Expression rest = fixedPart(operand);
                yield rest == null ? null : new Prefix(sign, rest);
            }
            case Infix(Expression left, Operator operator, Expression right) -> {
                Expression before = fixedPart(left);
                Expression after = fixedPart(right);
                yield after == null
                        ? before
                        : before == null ? new Prefix(operator, after) : new Infix(before, operator, after);
            }
            default -> expression;
        };
    }

    /** Returns an error that quotes this formula, and then gives the cause. */
    public InputException error(String cause) {
        return source().error(cause);
    }

    /** Returns this formula as errors quote it. */
    public FormulaText source() {
        return new FormulaText("formula", toString());
    }

    @Override
    public String toString() {
        return new Name(parameter) + " ~ " + rightSide;
    }
}
