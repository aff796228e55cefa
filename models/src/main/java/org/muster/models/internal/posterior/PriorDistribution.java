package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.muster.models.internal.formula.RNumberFormat;

/** A distribution that a rule can name. */
sealed interface PriorDistribution {
    double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    record Normal(double location, double scale) implements OfCoefficient {}

    record Logistic(double location, double scale) implements OfCoefficient {}

    record StudentT(double df, double location, double scale) implements OfCoefficient {}

    /** The improper uniform distribution, which also suits a population's size. */
    record Flat() implements OfCoefficient {}

    record HalfNormal(double scale) implements OfDeviation {}

    record Exponential(double rate) implements OfDeviation {}

    /** A distribution of the variance σ². */
    record InverseGamma(double shape, double scale) implements OfDeviation {}

    /** For multinomial probabilities. The model that has them turns it into a {@link JointPrior}. */
    record Dirichlet(double concentration) implements PriorDistribution {}

    /** The improper distribution 1/N of a population's size. */
    record Reciprocal() implements PriorDistribution {}

    /** A distribution of a coefficient. */
    sealed interface OfCoefficient extends Differentiable {}

    /** A distribution of a standard deviation σ. Its density is that of log σ, so it includes the Jacobian. */
    sealed interface OfDeviation extends Differentiable {}

    /** A distribution with a density on the whole line. */
    sealed interface Differentiable extends PriorDistribution {
        default double logDensity(double x) {
            return switch (this) {
                case Normal(double location, double scale) ->
                    -square((x - location) / scale) / 2 - Math.log(scale) - LOG_ROOT_TWO_PI;
                case Logistic(double location, double scale) -> {
                    double z = Math.abs(x - location) / scale;
                    yield -z - 2 * Math.log1p(Math.exp(-z)) - Math.log(scale);
                }
                case StudentT(double df, double location, double scale) ->
                    -(df + 1) / 2 * Math.log1p(square((x - location) / scale) / df)
                            - LogBeta.value(df / 2, 0.5)
                            - Math.log(Math.sqrt(df) * scale);
                case Flat() -> 0;
                case HalfNormal(double scale) ->
                    x - square(Math.exp(x) / scale) / 2 + Math.log(2 / scale) - LOG_ROOT_TWO_PI;
                case Exponential(double rate) -> x - rate * Math.exp(x) + Math.log(rate);
                case InverseGamma(double shape, double scale) ->
                    shape * (Math.log(scale) - 2 * x) - scale * Math.exp(-2 * x) - LogGamma.value(shape) + Math.log(2);
            };
        }

        /** Returns the derivative of the log density. */
        default double derivative(double x) {
            return switch (this) {
                case Normal(double location, double scale) -> (location - x) / scale / scale;
                case Logistic(double location, double scale) -> Math.tanh((location - x) / scale / 2) / scale;
                case StudentT(double df, double location, double scale) -> {
                    double z = (x - location) / scale;
                    yield -(df + 1) * z / (df + z * z) / scale;
                }
                case Flat() -> 0;
                case HalfNormal(double scale) -> 1 - square(Math.exp(x) / scale);
                case Exponential(double rate) -> 1 - rate * Math.exp(x);
                case InverseGamma(double shape, double scale) -> 2 * (scale * Math.exp(-2 * x) - shape);
            };
        }

        /** Returns it as a rule would name it. */
        default String text() {
            return switch (this) {
                case Normal(double location, double scale) -> call("normal", location, scale);
                case Logistic(double location, double scale) -> call("logistic", location, scale);
                case StudentT(double df, double location, double scale) -> call("student_t", df, location, scale);
                case Flat() -> "flat";
                case HalfNormal(double scale) -> call("half_normal", scale);
                case Exponential(double rate) -> call("exponential", rate);
                case InverseGamma(double shape, double scale) -> call("inv_gamma", shape, scale);
            };
        }
    }

    private static double square(double z) {
        return z * z;
    }

    private static String call(String name, double... arguments) {
        return Arrays.stream(arguments)
                .mapToObj(RNumberFormat::label)
                .collect(Collectors.joining(", ", name + "(", ")"));
    }
}
