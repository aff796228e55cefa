package org.muster.models.internal.formula;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.muster.data.internal.table.Variable;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.internal.formula.Expression.Call;
import org.muster.models.internal.formula.Expression.Constant;
import org.muster.models.internal.formula.Expression.Group;
import org.muster.models.internal.formula.Expression.Infix;
import org.muster.models.internal.formula.Expression.Logical;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.Expression.Prefix;
import org.muster.models.internal.formula.Expression.Text;
import org.muster.models.internal.formula.Value.Categories;
import org.muster.models.internal.formula.Value.Quantity;
import org.muster.models.internal.formula.Value.Truth;

/** Turns expressions into views of a frame. Names and types are checked at once; rows are read only on demand. */
public final class Evaluator {
    private static final double LOG_2 = Math.log(2);

    private final Scope scope;
    private final Source source;
    private final Scaling scaling;

    /** Makes an evaluator whose errors quote this source. */
    public Evaluator(Scope scope, Source source, Scaling scaling) {
        this.scope = scope;
        this.source = source;
        this.scaling = scaling;
    }

    /** Returns an expression's value. */
    public Value value(Expression expression) {
        return switch (expression) {
            case Constant(double number) -> new Quantity(_ -> number);
            case Logical(boolean truth) -> new Truth(_ -> truth ? 1 : 0);
            case Text(String text) -> new Categories(new Coded(List.of(text), _ -> 0));
            case Name(String name) -> valueOf(scope.require(name, source));
            case Group(Expression inner) -> value(inner);
            case Call(Builtin function, Expression argument) -> call(function, argument);
            case Prefix(Operator operator, Expression operand) -> prefix(operator, numbers(operand));
            case Infix infix when infix.operator().compares() -> new Comparison(this, scope, source).of(infix);
            case Infix(Expression left, Operator operator, Expression right) ->
                infix(numbers(left), operator, numbers(right));
            case Expression.Varying _ -> throw new IllegalArgumentException(expression + " has no value");
        };
    }

    /** Returns an expression's value as numbers, with true as 1 and false as 0. */
    public Numbers numbers(Expression expression) {
        return switch (value(expression)) {
            case Quantity(Numbers numbers) -> numbers;
            case Truth(Numbers numbers) -> numbers;
            case Categories _ -> throw source.error(expression + " is text or a factor, where a number is needed.");
        };
    }

    private static Value valueOf(Variable variable) {
        return variable instanceof Numbers numbers ? new Quantity(numbers) : new Categories(variable);
    }

    private Value call(Builtin function, Expression argument) {
        return switch (function) {
            case AS_IS, OFFSET -> value(argument);
            case FACTOR, AS_FACTOR -> new Categories(categories(value(argument)));
            case SCALE -> new Quantity(scaling.standardise(argument, numbers(argument)));
            case LOG -> map(argument, Math::log);
            case LOG2 -> map(argument, Evaluator::log2);
            case LOG10 -> map(argument, Math::log10);
            case LOG1P -> map(argument, Math::log1p);
            case EXP -> map(argument, Math::exp);
            case SQRT -> map(argument, Math::sqrt);
            case ABS -> map(argument, Math::abs);
        };
    }

    /** Returns a value as {@code factor()} sees it. */
    public static Variable categories(Value value) {
        return switch (value) {
            case Categories(Variable variable) -> variable;
            case Quantity(Numbers numbers) -> numbers;
            case Truth(Numbers truth) ->
                new Coded(List.of("FALSE", "TRUE"), row -> {
                    double x = truth.at(row);
                    return Double.isNaN(x) ? Labels.MISSING : (int) x;
                });
        };
    }

    private Value map(Expression argument, DoubleUnaryOperator function) {
        Numbers x = numbers(argument);
        return new Quantity(row -> function.applyAsDouble(x.at(row)));
    }

    /** Exact at powers of two, as a quotient of logarithms is not. */
    private static double log2(double x) {
        int exponent = Math.getExponent(x);
        return exponent + Math.log(Math.scalb(x, -exponent)) / LOG_2;
    }

    private static Value prefix(Operator operator, Numbers x) {
        return switch (operator) {
            case NOT -> new Truth(row -> 1 - truth(x.at(row)));
            case MINUS -> new Quantity(row -> -x.at(row));
            default -> new Quantity(x);
        };
    }

    private static Value infix(Numbers x, Operator operator, Numbers y) {
        return switch (operator) {
            case PLUS -> new Quantity(row -> x.at(row) + y.at(row));
            case MINUS -> new Quantity(row -> x.at(row) - y.at(row));
            case TIMES -> new Quantity(row -> x.at(row) * y.at(row));
            case DIVIDE -> new Quantity(row -> x.at(row) / y.at(row));
            case POWER -> new Quantity(row -> Math.pow(x.at(row), y.at(row)));
            case MODULO -> new Quantity(row -> modulo(x.at(row), y.at(row)));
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
    private static Value connective(Numbers x, Numbers y, int decisive) {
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
