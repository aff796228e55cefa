package org.muster.benchmarks.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.data.Histories;
import org.muster.hmm.Engine;
import org.muster.inference.Coefficient;
import org.muster.inference.Covariance;
import org.muster.inference.Fit;
import org.muster.inference.Optimiser;
import org.muster.models.Likelihood;
import org.muster.models.NaturalValue;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.capture.PopulationValue;

/**
 * Checks that each 95% interval of the time-dependent Jolly-Seber model covers the truth in at least 90% of the fits
 * that print it. That model has ridges at both ends of the study, and most of its fits have a boundary as well.
 */
public final class IntervalCoverage {
    private static final double LEAST_COVERAGE = 0.9;

    /** The chance that an interval which covers just that often fails. */
    private static final double TYPE_I_ERROR = 0.01;

    /** Fewer than a fit takes by default, which would be most of the time. */
    private static final int STARTS = 2;

    private record Tally(int printed, int covered) {
        static Tally of(Covariance.Interval interval, DoubleUnaryOperator scale, double truth) {
            boolean covers =
                    scale.applyAsDouble(interval.lower()) <= truth && truth <= scale.applyAsDouble(interval.upper());
            return new Tally(1, covers ? 1 : 0);
        }

        Tally plus(Tally other) {
            return new Tally(printed + other.printed, covered + other.covered);
        }

        double coverage() {
            return (double) covered / printed;
        }

        boolean passes() {
            return BinomialDistribution.of(printed, LEAST_COVERAGE).cumulativeProbability(covered) >= TYPE_I_ERROR;
        }
    }

    private IntervalCoverage() {}

    /** Prints the coverage of every interval in each study, and returns whether none is clearly too low. */
    public static boolean passes(int replicates) {
        boolean passes = true;
        for (JollySeberStudy study : JollySeberStudy.ALL) {
            Map<String, Tally> tallies = new LinkedHashMap<>();
            IntStream.range(0, replicates)
                    .parallel()
                    .mapToObj(replicate -> tallies(study, RandomVariates.forReplicate(replicate)))
                    .forEachOrdered(each -> each.forEach((name, tally) -> tallies.merge(name, tally, Tally::plus)));
            tallies.forEach((name, tally) -> print(study, name, tally));
            print(study, "all", tallies.values().stream().reduce(new Tally(0, 0), Tally::plus));
            passes &= tallies.values().stream().allMatch(Tally::passes);
        }
        return passes;
    }

    private static void print(JollySeberStudy study, String name, Tally tally) {
        System.out.printf(
                Locale.ROOT,
                "%-11s %-20s printed %6d  covered %5.1f%%%s%n",
                study.name(),
                name,
                tally.printed,
                100 * tally.coverage(),
                tally.passes() ? "" : "  TOO LOW");
    }

    private static Map<String, Tally> tallies(JollySeberStudy study, RandomVariates random) {
        String rows = study.simulate(random);
        Map<String, Double> truths = study.truth((int) rows.lines().count() - 1);
        CaptureModel model = model(rows);
        Fit fit;
        try (Likelihood likelihood = model.likelihood(Engine.fastest().withThreads(1))) {
            fit = Optimiser.defaults().withStarts(STARTS).fit(likelihood);
        }
        Map<String, Tally> tallies = new LinkedHashMap<>();
        for (Coefficient coefficient : fit.coefficients()) {
            double truth = Objects.requireNonNull(truths.get(coefficient.name()));
            coefficient
                    .interval()
                    .ifPresent(interval ->
                            tallies.put(coefficient.name(), Tally.of(interval, DoubleUnaryOperator.identity(), truth)));
        }
        List<NaturalValue> values = Stream.concat(
                        model.naturalValues().stream(),
                        model.populationValues().stream().map(PopulationValue::value))
                .toList();
        for (NaturalValue value : values) {
            String name = (value.parameter() + " " + value.levels()).strip();
            double truth = Objects.requireNonNull(truths.get(name));
            interval(fit, value)
                    .ifPresent(interval -> tallies.put(name, Tally.of(interval, value::fromPredictor, truth)));
        }
        return tallies;
    }

    private static Optional<Covariance.Interval> interval(Fit fit, NaturalValue value) {
        double[] estimates = fit.estimates();
        double[] gradient = value.gradient(estimates);
        return fit.covariance()
                .filter(_ -> Double.isFinite(
                        value.predictor(estimates) + Arrays.stream(gradient).sum()))
                .flatMap(
                        covariance -> covariance.interval(estimates, value::predictor, gradient, value::fromPredictor));
    }

    private static CaptureModel model(String rows) {
        try {
            Path file = Files.createTempFile("muster-calibration", ".csv");
            try {
                return CaptureModel.of(Family.JS, Histories.read(Files.writeString(file, rows)))
                        .formulas("Phi ~ time", "p ~ time", "pent ~ time")
                        .build();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
