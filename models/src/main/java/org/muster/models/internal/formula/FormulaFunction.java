package org.muster.models.internal.formula;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The functions that a formula may call. Each takes one argument. */
public enum FormulaFunction {
    AS_IS("I"),
    FACTOR("factor"),
    AS_FACTOR("as.factor"),
    SCALE("scale"),
    OFFSET("offset"),
    LOG("log"),
    LOG2("log2"),
    LOG10("log10"),
    LOG1P("log1p"),
    EXP("exp"),
    SQRT("sqrt"),
    ABS("abs");

    private final String spelling;

    FormulaFunction(String spelling) {
        this.spelling = spelling;
    }

    static Optional<FormulaFunction> named(String name) {
        return Arrays.stream(values()).filter(f -> f.spelling.equals(name)).findFirst();
    }

    static String listed() {
        return Arrays.stream(values()).map(FormulaFunction::toString).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return spelling;
    }
}
