package org.muster.models.internal.capture.drift;

import java.util.List;
import org.muster.models.capture.DriftLaw;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;

/** How a covariate moves over an interval: from z to a normal number whose mean is a straight line in z. */
public sealed interface DriftProcess {
    /** The law of one step, or that law's derivative by a predictor. */
    record Step(double intercept, double slope, double variance) {
        public double mean(double from) {
            return intercept + slope * from;
        }
    }

    /** A step that some animals were seen to take, over one interval or several. */
    record Change(double from, double to, double length, double animals) {}

    static DriftProcess of(DriftLaw law) {
        return switch (law) {
            case RANDOM_WALK -> new RandomWalk();
            case VON_BERTALANFFY -> new VonBertalanffy();
        };
    }

    /** Returns the step over some time, given the parameters' predictors. */
    Step step(double[] etas, double length);

    /** Returns that step's derivative by each predictor. */
    List<Step> derivatives(double[] etas, double length);

    /** Returns the predictors that best explain some changes, but with a standard deviation of 1. */
    double[] guess(List<Change> changes, double largest);

    /** Declares its parameters, which start at some predictors. The last is the standard deviation. */
    List<ParameterSpec> parameters(double[] etas);

    /** Returns the mean square of the changes' residuals, each in its own standard deviations. */
    default double meanSquaredResidual(double[] etas, List<Change> changes) {
        double sum = 0;
        double animals = 0;
        for (Change change : changes) {
            sum += change.animals * Math.pow(residual(etas, change), 2);
            animals += change.animals;
        }
        return sum / animals;
    }

    /** Returns how far a change is from its mean, in standard deviations. */
    default double residual(double[] etas, Change change) {
        Step step = step(etas, change.length);
        return (change.to - step.mean(change.from)) / Math.sqrt(step.variance);
    }

    private static ParameterSpec deviation(double log) {
        return new ParameterSpec("sigma", "spread of the change in one unit of time", Kind.RATE, 0, 0, Math.exp(log));
    }

    /** Brownian motion with drift. */
    record RandomWalk() implements DriftProcess {
        @Override
        public Step step(double[] etas, double length) {
            return new Step(etas[0] * length, 1, Math.exp(2 * etas[1]) * length);
        }

        @Override
        public List<Step> derivatives(double[] etas, double length) {
            return List.of(new Step(length, 0, 0), new Step(0, 0, 2 * step(etas, length).variance));
        }

        @Override
        public double[] guess(List<Change> changes, double largest) {
            double gain = 0;
            double time = 0;
            for (Change change : changes) {
                gain += change.animals * (change.to - change.from);
                time += change.animals * change.length;
            }
            return new double[] {time > 0 ? gain / time : 0, 0};
        }

        @Override
        public List<ParameterSpec> parameters(double[] etas) {
            // Its prior and its coordinates are in units of the covariate's whole change.
            double unit = Math.hypot(etas[0], Math.exp(etas[1]));
            String meaning = "mean change in one unit of time";
            var drift = new ParameterSpec("drift", meaning, Kind.REAL, 0, 0, etas[0], unit, List.of());
            return List.of(drift, deviation(etas[1]));
        }
    }

    /** Growth at the rate k (L∞ − z), with Brownian noise: an Ornstein-Uhlenbeck process. */
    record VonBertalanffy() implements DriftProcess {
        /** The guess tries this many rates, from the slowest up by this factor, for a change of average length. */
        private static final int RATES = 30;

        private static final double SLOWEST = 0.02;
        private static final double FASTER = 1.2;

        @Override
        public Step step(double[] etas, double length) {
            double pull = Math.exp(etas[1]) * length;
            double kept = pull == 0 ? 1 : -Math.expm1(-2 * pull) / (2 * pull);
            return new Step(
                    -Math.exp(etas[0]) * Math.expm1(-pull), Math.exp(-pull), Math.exp(2 * etas[2]) * length * kept);
        }

        @Override
        public List<Step> derivatives(double[] etas, double length) {
            Step step = step(etas, length);
            double fall = Math.exp(etas[1]) * length * step.slope;
            return List.of(
                    new Step(step.intercept, 0, 0),
                    new Step(
                            Math.exp(etas[0]) * fall,
                            -fall,
                            Math.exp(2 * etas[2]) * length * step.slope * step.slope - step.variance),
                    new Step(0, 0, 2 * step.variance));
        }

        @Override
        public double[] guess(List<Change> changes, double largest) {
            double length =
                    changes.stream().mapToDouble(Change::length).average().orElse(1);
            double[] best = {Math.log(largest), Math.log(0.3 / length), 0};
            for (int i = 0; i < RATES && !changes.isEmpty(); i++) {
                double[] etas = {0, Math.log(SLOWEST / length) + i * Math.log(FASTER), 0};
                etas[0] = Math.log(limit(etas, changes));
                best = Double.isFinite(etas[0]) && deviance(etas, changes) < deviance(best, changes) ? etas : best;
            }
            return best;
        }

        /** Returns the weighted least-squares L∞, given predictors in which it is 1. */
        private double limit(double[] etas, List<Change> changes) {
            double moment = 0;
            double information = 0;
            for (Change change : changes) {
                Step step = step(etas, change.length);
                double weight = change.animals * step.intercept / step.variance;
                moment += weight * (change.to - step.slope * change.from);
                information += weight * step.intercept;
            }
            return moment / information;
        }

        private double deviance(double[] etas, List<Change> changes) {
            double scale = meanSquaredResidual(etas, changes);
            return changes.stream()
                    .mapToDouble(change -> change.animals * Math.log(scale * step(etas, change.length).variance))
                    .sum();
        }

        @Override
        public List<ParameterSpec> parameters(double[] etas) {
            return List.of(
                    new ParameterSpec("Linf", "size that growth tends to", Kind.RATE, 0, 0, Math.exp(etas[0])),
                    new ParameterSpec("k", "rate of growth towards it", Kind.RATE, 0, 0, Math.exp(etas[1])),
                    deviation(etas[2]));
        }
    }
}
