package org.muster.models.internal.frame;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Expression.Constant;
import org.muster.models.internal.formula.Expression.Infix;
import org.muster.models.internal.formula.Expression.Logical;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.Expression.Text;
import org.muster.models.internal.formula.FormulaText;
import org.muster.models.internal.formula.Operator;
import org.muster.models.internal.formula.RNumberFormat;
import org.muster.models.internal.frame.ExpressionValue.Categorical;
import org.muster.models.internal.frame.ExpressionValue.Numeric;
import org.muster.models.internal.frame.ExpressionValue.Truth;

/** Compares two operands: as numbers if both are or spell numbers, and otherwise as text in the order of levels. */
final class ComparisonEvaluator {
    private final ExpressionEvaluator evaluator;
    private final VariableScope scope;
    private final FormulaText source;

    private record Operand(Expression expression, Variable variable) {}

    ComparisonEvaluator(ExpressionEvaluator evaluator, VariableScope scope, FormulaText source) {
        this.evaluator = evaluator;
        this.scope = scope;
        this.source = source;
    }

    ExpressionValue of(Infix comparison) {
        // A literal takes its type from the other side, so that side goes first.
        if (isLiteral(comparison.left()) && !isLiteral(comparison.right())) {
            Operand right = evaluate(comparison.right());
            return compare(opposite(right, comparison.left(), comparison), comparison.operator(), right);
        }
        Operand left = evaluate(comparison.left());
        return compare(left, comparison.operator(), opposite(left, comparison.right(), comparison));
    }

    private boolean isLiteral(Expression expression) {
        return spelling(expression).isPresent();
    }

    private Optional<String> spelling(Expression expression) {
        return switch (expression) {
            case Text(String text) -> Optional.of(text);
            case Name(String word) when scope.find(word).isEmpty() -> Optional.of(word);
            case Constant(double number) -> Optional.of(RNumberFormat.label(number));
            case Logical logical -> Optional.of(logical.toString());
            default -> Optional.empty();
        };
    }

    private Operand evaluate(Expression expression) {
        Variable variable = switch (evaluator.value(expression)) {
            case Numeric(Numbers numbers) -> numbers;
            case Truth(Numbers numbers) -> numbers;
            case Categorical(Variable categories) -> categories;
        };
        return new Operand(expression, variable);
    }

    /** Evaluates the operand that faces a known one, reading a literal as text if the known one is text. */
    private Operand opposite(Operand known, Expression expression, Infix comparison) {
        Optional<String> spelling = spelling(expression);
        if (!(known.variable() instanceof Labels text)
                || spelling.isEmpty()
                || (expression instanceof Constant && FactorLevels.areNumbers(text.labels()))) {
            return evaluate(expression);
        }
        if (expression instanceof Constant && !testsEquality(comparison.operator())) {
            throw notNumbers(known, expression);
        }
        String label = spelling.get();
        if (scope.checksLabels() && !text.labels().contains(label)) {
            List<String> labels = FactorLevels.sorted(text.labels());
            throw source.error(known.expression() + " is never \"" + label + "\"."
                    + SpellingSuggestion.of(label, labels) + " Its labels: " + FactorLevels.listed(labels) + ".");
        }
        return evaluate(new Text(label));
    }

    private static boolean testsEquality(Operator operator) {
        return operator == Operator.EQUAL || operator == Operator.UNEQUAL;
    }

    private ExpressionValue compare(Operand left, Operator operator, Operand right) {
        if (left.variable() instanceof Labels a && right.variable() instanceof Labels b) {
            List<String> levels = FactorLevels.sorted(
                    Stream.concat(a.labels().stream(), b.labels().stream()).toList());
            double[] ranks = IntStream.range(0, levels.size()).asDoubleStream().toArray();
            return compare(
                    lookUp(CodedLabels.recode(levels, a), ranks),
                    operator,
                    lookUp(CodedLabels.recode(levels, b), ranks));
        }
        return compare(numbers(left, right), operator, numbers(right, left));
    }

    private static ExpressionValue compare(Numbers left, Operator operator, Numbers right) {
        return new Truth(row -> {
            double x = left.at(row);
            double y = right.at(row);
            if (Double.isNaN(x) || Double.isNaN(y)) {
                return Double.NaN;
            }
            return holds(x, operator, y) ? 1 : 0;
        });
    }

    private static boolean holds(double x, Operator operator, double y) {
        return switch (operator) {
            case EQUAL -> x == y;
            case UNEQUAL -> x != y;
            case LESS -> x < y;
            case AT_MOST -> x <= y;
            case GREATER -> x > y;
            case AT_LEAST -> x >= y;
            default -> throw new IllegalArgumentException(operator + " is not a comparison");
        };
    }

    private Numbers numbers(Operand operand, Operand other) {
        return switch (operand.variable()) {
            case Numbers numbers -> numbers;
            case Labels text
            when FactorLevels.areNumbers(text.labels()) ->
                lookUp(
                        text,
                        text.labels().stream().mapToDouble(RNumberFormat::parse).toArray());
            case Labels _ -> throw notNumbers(operand, other.expression());
        };
    }

    private InputException notNumbers(Operand text, Expression number) {
        return source.error(text.expression() + " is text and " + number
                + " is numeric, so they cannot be compared. If you mean a label, put it in quotes.");
    }

    private static Numbers lookUp(Labels text, double[] byCode) {
        return row -> {
            int code = text.code(row);
            return code == Labels.MISSING ? Double.NaN : byCode[code];
        };
    }
}
