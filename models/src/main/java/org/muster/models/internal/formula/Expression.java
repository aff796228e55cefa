package org.muster.models.internal.formula;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A piece of R syntax. Each prints as R deparses it, which is how coefficients get their names. */
public sealed interface Expression {
    /** Returns the names in this expression, from left to right, other than those of functions. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        collectNames(this, names);
        return names;
    }

    private static void collectNames(Expression expression, Set<String> names) {
        switch (expression) {
            case Name(String name) -> names.add(name);
            case Group(Expression inner) -> collectNames(inner, names);
            case Call(FormulaFunction _, Expression argument) -> collectNames(argument, names);
            case Prefix(Operator _, Expression operand) -> collectNames(operand, names);
            case Infix(Expression left, Operator _, Expression right) -> {
                collectNames(left, names);
                collectNames(right, names);
            }
            case Bar varying -> {
                collectNames(varying.terms(), names);
                collectNames(varying.groups(), names);
                if (varying.by() != null) {
                    collectNames(varying.by(), names);
                }
            }
            case Constant _, Logical _, Text _ -> {}
        }
    }

    /** A number. */
    record Constant(double value) implements Expression {
        @Override
        public String toString() {
            return RNumberFormat.deparse(value);
        }
    }

    /** {@code TRUE} or {@code FALSE}. */
    record Logical(boolean value) implements Expression {
        @Override
        public String toString() {
            return value ? "TRUE" : "FALSE";
        }
    }

    /** Quoted text. */
    record Text(String value) implements Expression {
        @Override
        public String toString() {
            return FormulaLexer.quote(value, '"');
        }
    }

    /** A variable, or a bare word that stands for text. */
    record Name(String name) implements Expression {
        @Override
        public String toString() {
            return FormulaLexer.isSyntactic(name) ? name : FormulaLexer.quote(name, '`');
        }
    }

    /** Parentheses, which R keeps in names. */
    record Group(Expression inner) implements Expression {
        @Override
        public String toString() {
            return "(" + inner + ")";
        }
    }

    /** A function and its argument. */
    record Call(FormulaFunction function, Expression argument) implements Expression {
        @Override
        public String toString() {
            return function + "(" + argument + ")";
        }
    }

    /**
     * Terms whose coefficients vary between groups: {@code (1 | site)}.
     *
     * @param independent whether the bar is double
     * @param by the factor of {@code gr(site, by = river)}, each of whose levels has its own variance
     */
    record Bar(
            Expression terms,
            boolean independent,
            Expression groups,
            @Nullable Expression by) implements Expression {
        @Override
        public String toString() {
            return "(" + terms + (independent ? " || " : " | ")
                    + (by == null ? groups.toString() : "gr(" + groups + ", by = " + by + ")") + ")";
        }
    }

    /** A sign or a negation. */
    record Prefix(Operator operator, Expression operand) implements Expression {
        @Override
        public String toString() {
            return operator.symbol() + operand;
        }
    }

    /** An operator between its operands. */
    record Infix(Expression left, Operator operator, Expression right) implements Expression {
        @Override
        public String toString() {
            return left + operator.printed() + right;
        }
    }
}
