package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.muster.models.internal.formula.RNumberFormat;

/** A prior distribution. Each prints as a rule would name it. */
sealed interface PriorDistribution {
    double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    /** A law with a density on the whole line. */
    sealed interface Differentiable extends PriorDistribution {
        double logDensity(double x);

        /** Returns the derivative of the log density. */
        double derivative(double x);
    }

    /** A law of a coefficient. */
    sealed interface OfCoefficient extends Differentiable {}

    /** A law of a standard deviation σ. Its density is that of log σ, so it includes the Jacobian. */
    sealed interface OfDeviation extends Differentiable {}

    private static String call(String name, double... arguments) {
        return Arrays.stream(arguments)
                .mapToObj(RNumberFormat::label)
                .collect(Collectors.joining(", ", name + "(", ")"));
    }

    record Normal(double location, double scale) implements OfCoefficient {
        @Override
        public double logDensity(double x) {
            double z = (x - location) / scale;
            return -z * z / 2 - Math.log(scale) - LOG_ROOT_TWO_PI;
        }

        @Override
        public double derivative(double x) {
            return (location - x) / scale / scale;
        }

        @Override
        public String toString() {
            return call("normal", location, scale);
        }
    }

    record Logistic(double location, double scale) implements OfCoefficient {
        @Override
        public double logDensity(double x) {
            double z = Math.abs(x - location) / scale;
            return -z - 2 * Math.log1p(Math.exp(-z)) - Math.log(scale);
        }

        @Override
        public double derivative(double x) {
            return Math.tanh((location - x) / scale / 2) / scale;
        }

        @Override
        public String toString() {
            return call("logistic", location, scale);
        }
    }

    record StudentT(double freedom, double location, double scale) implements OfCoefficient {
        @Override
        public double logDensity(double x) {
            double z = (x - location) / scale;
            return -(freedom + 1) / 2 * Math.log1p(z * z / freedom)
                    - LogBeta.value(freedom / 2, 0.5)
                    - Math.log(Math.sqrt(freedom) * scale);
        }

        @Override
        public double derivative(double x) {
            double z = (x - location) / scale;
            return -(freedom + 1) * z / (freedom + z * z) / scale;
        }

        @Override
        public String toString() {
            return call("student_t", freedom, location, scale);
        }
    }

    /** The improper uniform law, which also suits a population's size. */
    record Flat() implements OfCoefficient {
        @Override
        public double logDensity(double x) {
            return 0;
        }

        @Override
        public double derivative(double x) {
            return 0;
        }

        @Override
        public String toString() {
            return "flat";
        }
    }

    record HalfNormal(double scale) implements OfDeviation {
        @Override
        public double logDensity(double x) {
            double z = Math.exp(x) / scale;
            return x - z * z / 2 + Math.log(2 / scale) - LOG_ROOT_TWO_PI;
        }

        @Override
        public double derivative(double x) {
            double z = Math.exp(x) / scale;
            return 1 - z * z;
        }

        @Override
        public String toString() {
            return call("half_normal", scale);
        }
    }

    record Exponential(double rate) implements OfDeviation {
        @Override
        public double logDensity(double x) {
            return x - rate * Math.exp(x) + Math.log(rate);
        }

        @Override
        public double derivative(double x) {
            return 1 - rate * Math.exp(x);
        }

        @Override
        public String toString() {
            return call("exponential", rate);
        }
    }

    /** A law of the variance σ². */
    record InverseGamma(double shape, double scale) implements OfDeviation {
        @Override
        public double logDensity(double x) {
            return shape * (Math.log(scale) - 2 * x) - scale * Math.exp(-2 * x) - LogGamma.value(shape) + Math.log(2);
        }

        @Override
        public double derivative(double x) {
            return 2 * (scale * Math.exp(-2 * x) - shape);
        }

        @Override
        public String toString() {
            return call("inv_gamma", shape, scale);
        }
    }

    /** A law of the probabilities of a choice, which the model that has them turns into a {@link JointPrior}. */
    record Dirichlet(double concentration) implements PriorDistribution {}

    /** The improper law 1/N of a population's size. */
    record Reciprocal() implements PriorDistribution {}
}
