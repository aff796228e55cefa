package org.muster.models.internal.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A piece of R syntax. Each prints as R deparses it, which is how coefficients get their names. */
public sealed interface Expression {
    /** Returns the expressions directly within this one, from left to right. */
    default List<Expression> operands() {
        return switch (this) {
            case Group(Expression inner) -> List.of(inner);
            case Call(FormulaFunction _, Expression argument) -> List.of(argument);
            case Prefix(Operator _, Expression operand) -> List.of(operand);
            case Infix(Expression left, Operator _, Expression right) -> List.of(left, right);
            case Bar bar -> bar.by == null ? List.of(bar.terms, bar.groups) : List.of(bar.terms, bar.groups, bar.by);
            case Name _, Constant _, Logical _, Text _ -> List.of();
        };
    }

    /** Passes on every expression within this one, itself included, each after its operands. */
    private void visit(Consumer<Expression> visitor) {
        for (Expression operand : operands()) {
            operand.visit(visitor);
        }
        visitor.accept(this);
    }

    /** Returns the names in this expression, from left to right, other than those of functions. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        visit(part -> {
            if (part instanceof Name(String name)) {
                names.add(name);
            }
        });
        return names;
    }

    /** Returns the arguments of the calls of some functions within this expression, inner ones first. */
    default List<Expression> argumentsOf(FormulaFunction... functions) {
        List<Expression> arguments = new ArrayList<>();
        visit(part -> {
            if (part instanceof Call call && List.of(functions).contains(call.function)) {
                arguments.add(call.argument);
            }
        });
        return arguments;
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
