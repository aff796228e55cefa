package org.muster.inference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.hmm.Contributions;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.evaluation.BuiltInObjective;

/** The highest of some paraboloids in two coefficients, so that each apex above the others is a known maximum. */
record Peaks(List<Peak> peaks, OptionalDouble work, Optional<Peaks> part) implements BuiltInObjective, Subsample {
    record Peak(double x, double y, double height, double curvature) {
        double at(double[] point) {
            return height - curvature * (Math.pow(point[0] - x, 2) + Math.pow(point[1] - y, 2)) / 2;
        }
    }

    static Peaks cheap(Peak... peaks) {
        return new Peaks(List.of(peaks), OptionalDouble.of(100), Optional.empty());
    }

    Peaks costing(OptionalDouble work) {
        return new Peaks(peaks, work, part);
    }

    Peaks withSubsample(Peaks subsample) {
        return new Peaks(peaks, work, Optional.of(subsample));
    }

    @Override
    public List<String> names() {
        return List.of("x", "y");
    }

    @Override
    public double value(double[] coefficients) {
        return valueAndGradient(coefficients, new double[2]);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        Peak highest = peaks.getFirst();
        for (Peak peak : peaks) {
            highest = peak.at(coefficients) > highest.at(coefficients) ? peak : highest;
        }
        gradient[0] = highest.curvature * (highest.x - coefficients[0]);
        gradient[1] = highest.curvature * (highest.y - coefficients[1]);
        return highest.at(coefficients);
    }

    @Override
    public double share() {
        return 0.01;
    }

    @Override
    public void close() {}

    @Override
    public Optional<Contributions> contributions() {
        return part.map(Terms::new);
    }

    /** Stands for many terms, of which a search needs only the subsample. */
    private record Terms(Peaks part) implements Contributions {
        @Override
        public int size() {
            return 1_000_000;
        }

        @Override
        public Optional<Subsample> subsample(int size) {
            return Optional.of(part);
        }

        @Override
        public double[] weights() {
            throw new AssertionError();
        }

        @Override
        public double[] values(double[] coefficients) {
            throw new AssertionError();
        }

        @Override
        public double[][] gradients(double[] coefficients) {
            throw new AssertionError();
        }

        @Override
        public int[] coefficients(int term) {
            return new int[] {0, 1};
        }
    }
}
