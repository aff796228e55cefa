package org.muster.models.internal.coding;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.muster.data.internal.table.Variable;
import org.muster.models.Coding;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.FormulaTerms;
import org.muster.models.internal.formula.Operator;
import org.muster.models.internal.frame.ModelFrame;

/** Finds the variables within expressions, where there are no data to say which names are variables. */
public final class FormulaVariables {
    private static final Set<Operator> COMPARISONS = EnumSet.of(
            Operator.EQUAL, Operator.UNEQUAL, Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST);

    private FormulaVariables() {}

    /** Returns the parts of an expression that has a value. */
    public static Stream<Expression> operands(Expression expression) {
        return switch (expression) {
            case Expression.Group group -> Stream.of(group.inner());
            case Expression.Call call -> Stream.of(call.argument());
            case Expression.Prefix prefix -> Stream.of(prefix.operand());
            case Expression.Infix infix -> Stream.of(infix.left(), infix.right());
            default -> Stream.empty();
        };
    }

    /**
     * Returns the variables that an expression needs and a frame lacks. In {@code sex == F}, F is only a word.
     *
     * @param isVariable tells some of the names that are known not to be such words
     */
    public static Stream<String> lacking(Expression expression, ModelFrame frame, Predicate<String> isVariable) {
        if (expression instanceof Name(String name)) {
            return frame.variable(name) == null ? Stream.of(name) : Stream.empty();
        }
        if (expression instanceof Expression.Infix(Name(String left), Operator operator, Name(String right))
                && COMPARISONS.contains(operator)) {
            if (frame.variable(left) == null
                    && !isVariable.test(left)
                    && frame.variable(right) instanceof Variable.Labels) {
                return Stream.empty();
            }
            if (!isVariable.test(right) && !(frame.variable(left) instanceof Variable.Numbers)) {
                return lacking(new Name(left), frame, isVariable);
            }
        }
        return operands(expression).flatMap(operand -> lacking(operand, frame, isVariable));
    }

    /** Returns the fitted levels of each variable that some terms read as text, or make into a factor. */
    public static Map<String, List<String>> levels(FormulaTerms terms, Coding coding) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        for (Expression expression : terms.inputs()) {
            for (String name : expression.names()) {
                Expression key = Factors.variable(expression).isPresent() ? expression : new Name(name);
                List<String> labels = coding.levels().get(key.toString());
                if (labels != null) {
                    levels.putIfAbsent(name, labels);
                }
            }
        }
        return levels;
    }
}
