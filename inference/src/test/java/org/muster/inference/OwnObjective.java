package org.muster.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.muster.hmm.Objective;

/** An objective as a caller would write it, with only the three methods that it must have. It counts its calls. */
class OwnObjective implements Objective {
    private final List<String> names;
    private final ToDoubleFunction<double[]> function;
    private final UnaryOperator<double[]> derivatives;
    int calls;

    OwnObjective(List<String> names, ToDoubleFunction<double[]> function, UnaryOperator<double[]> derivatives) {
        this.names = names;
        this.function = function;
        this.derivatives = derivatives;
    }

    OwnObjective(int size, ToDoubleFunction<double[]> function, UnaryOperator<double[]> derivatives) {
        this(IntStream.range(0, size).mapToObj(i -> "b" + i).toList(), function, derivatives);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double value(double[] coefficients) {
        calls++;
        return function.applyAsDouble(coefficients);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        System.arraycopy(derivatives.apply(coefficients), 0, gradient, 0, gradient.length);
        return value(coefficients);
    }
}
