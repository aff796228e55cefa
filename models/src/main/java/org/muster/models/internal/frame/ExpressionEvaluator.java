package org.muster.models.internal.frame;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Expression.Call;
import org.muster.models.internal.formula.Expression.Constant;
import org.muster.models.internal.formula.Expression.Group;
import org.muster.models.internal.formula.Expression.Infix;
import org.muster.models.internal.formula.Expression.Logical;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.Expression.Prefix;
import org.muster.models.internal.formula.Expression.Text;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.FormulaFunction;
import org.muster.models.internal.formula.FormulaText;
import org.muster.models.internal.formula.Operator;
import org.muster.models.internal.frame.ExpressionValue.Categorical;
import org.muster.models.internal.frame.ExpressionValue.Numeric;
import org.muster.models.internal.frame.ExpressionValue.Truth;

/**
 * Turns expressions into views of a frame. Names and types are checked at once; rows are read only on demand.
 *
 * @param source what its errors quote
 * @param scaling standardises an argument of {@code scale()}, given its values, as in the rows that were fitted
 */
public record ExpressionEvaluator(
        VariableScope scope, FormulaText source, BiFunction<Expression, Numbers, Numbers> scaling) {
    private static final double LOG_2 = Math.log(2);

    /** Returns, for each row, 1 if a fix's condition holds, 0 if it does not, and NaN if it is undecided. */
    public static Numbers condition(Fix fix, VariableScope scope) {
        FormulaText source = fix.source();
        var evaluator = new ExpressionEvaluator(scope, source, (_, _) -> {
            throw source.error("scale() cannot be used in a condition. Compare the variable in its own units.");
        });
        if (evaluator.value(fix.condition()) instanceof Truth(Numbers truth)) {
            return truth;
        }
        throw source.error(fix.condition() + " is not a condition. Make a comparison, as in time == 3.");
    }

    /** Returns an expression's value. */
    public ExpressionValue value(Expression expression) {
        return switch (expression) {
            case Constant(double number) -> new Numeric(_ -> number);
            case Logical(boolean truth) -> new Truth(_ -> truth ? 1 : 0);
            case Text(String text) -> new Categorical(new CodedLabels(List.of(text), _ -> 0));
            case Name(String name) -> valueOf(scope.require(name, source));
            case Group(Expression inner) -> value(inner);
            case Call(FormulaFunction function, Expression argument) -> call(function, argument);
            case Prefix(Operator operator, Expression operand) -> prefix(operator, numbers(operand));
            case Infix infix when infix.operator().compares() -> new ComparisonEvaluator(this, scope, source).of(infix);
            case Infix(Expression left, Operator operator, Expression right) ->
                infix(numbers(left), operator, numbers(right));
            case Expression.Bar _ -> throw new IllegalArgumentException(expression + " has no value");
        };
    }

    /** Returns an expression's value as numbers, with true as 1 and false as 0. */
    public Numbers numbers(Expression expression) {
        return switch (value(expression)) {
            case Numeric(Numbers numbers) -> numbers;
            case Truth(Numbers numbers) -> numbers;
            case Categorical _ -> throw source.error(expression + " is text or a factor, where a number is needed.");
        };
    }

    private static ExpressionValue valueOf(Variable variable) {
        return variable instanceof Numbers numbers ? new Numeric(numbers) : new Categorical(variable);
    }

    private ExpressionValue call(FormulaFunction function, Expression argument) {
        return switch (function) {
            case AS_IS, OFFSET -> value(argument);
            case FACTOR, AS_FACTOR -> new Categorical(categories(value(argument)));
            case SCALE -> new Numeric(scaling.apply(argument, numbers(argument)));
            case LOG -> map(argument, Math::log);
            case LOG2 -> map(argument, ExpressionEvaluator::log2);
            case LOG10 -> map(argument, Math::log10);
            case LOG1P -> map(argument, Math::log1p);
            case EXP -> map(argument, Math::exp);
            case SQRT -> map(argument, Math::sqrt);
            case ABS -> map(argument, Math::abs);
        };
    }

    /** Returns a value as {@code factor()} sees it. */
    public static Variable categories(ExpressionValue value) {
        if (value instanceof Truth(Numbers truth)) {
            return new CodedLabels(
                    List.of("FALSE", "TRUE"), row -> truth.isMissing(row) ? Labels.MISSING : (int) truth.at(row));
        }
        return value.variable();
    }

    private ExpressionValue map(Expression argument, DoubleUnaryOperator function) {
        Numbers x = numbers(argument);
        return new Numeric(row -> function.applyAsDouble(x.at(row)));
    }

    /** Exact at powers of two, as a quotient of logarithms is not. */
    private static double log2(double x) {
        int exponent = Math.getExponent(x);
        return exponent + Math.log(Math.scalb(x, -exponent)) / LOG_2;
    }

    private static ExpressionValue prefix(Operator operator, Numbers x) {
        return switch (operator) {
            case NOT -> new Truth(row -> 1 - truth(x.at(row)));
            case MINUS -> new Numeric(row -> -x.at(row));
            default -> new Numeric(x);
        };
    }

    private static ExpressionValue infix(Numbers x, Operator operator, Numbers y) {
        return switch (operator) {
            case PLUS -> new Numeric(row -> x.at(row) + y.at(row));
            case MINUS -> new Numeric(row -> x.at(row) - y.at(row));
            case TIMES -> new Numeric(row -> x.at(row) * y.at(row));
            case DIVIDE -> new Numeric(row -> x.at(row) / y.at(row));
            case POWER -> new Numeric(row -> Math.pow(x.at(row), y.at(row)));
            case MODULO -> new Numeric(row -> modulo(x.at(row), y.at(row)));
            case AND -> connective(x, y, 0);
            case OR -> connective(x, y, 1);
            default -> throw new IllegalArgumentException(operator + " does not combine numbers");
        };
    }

    /** R's remainder, which has the sign of the divisor. */
    private static double modulo(double x, double y) {
        double remainder = x % y;
        return remainder != 0 && (remainder < 0) != (y < 0) ? remainder + y : remainder;
    }

    /** Either operand settles the answer if it has the decisive value, even when the other is undecided. */
    private static ExpressionValue connective(Numbers x, Numbers y, int decisive) {
        return new Truth(row -> {
            double first = truth(x.at(row));
            if (first == decisive) {
                return first;
            }
            double second = truth(y.at(row));
            return second == decisive || Double.isNaN(second) ? second : first;
        });
    }

    private static double truth(double x) {
        return Math.abs(Math.signum(x));
    }
}
