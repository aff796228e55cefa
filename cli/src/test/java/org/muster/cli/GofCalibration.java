package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.analysis.internal.gof.DiscrepancyStatistic;
import org.muster.cli.FieldStudies.Quirk;

/** Measures the tables of docs/tasks/goodness-of-fit.md. It takes minutes, so it runs only when it is named. */
class GofCalibration {
    /** With this many, a p-value of 0.05 is possible. */
    private static final int REPLICATES = 39;

    // Each is used only by this class, and holds no state.
    @SuppressWarnings("ImmutableEnumChecker")
    enum Scenario {
        CJS("cjs", true, 200, field -> field.captures(Quirk.NONE, true)),
        LOSSES("cjs", true, 200, field -> field.captures(Quirk.LOSSES, true)),
        PAIRS("cjs", false, 100, field -> field.captures(Quirk.PAIRS, true)),
        TRAP_HAPPY("cjs", false, 100, field -> field.captures(Quirk.TRAP_HAPPY, true)),
        TRANSIENTS("cjs", false, 100, field -> field.captures(Quirk.TRANSIENTS, true)),
        KNOWN_FATE("known-fate", true, 200, FieldStudies::fates),
        JS("js", true, 200, field -> field.captures(Quirk.LOSSES, false)),
        NMIX("nmix", true, 100, field -> field.counts(0)),
        UNEVEN_DETECTION("nmix", false, 50, field -> field.counts(0.25));

        private final String model;
        private final boolean isRight;
        private final int studies;
        private final Function<FieldStudies, String> data;

        Scenario(String model, boolean isRight, int studies, Function<FieldStudies, String> data) {
            this.model = model;
            this.isRight = isRight;
            this.studies = studies;
            this.data = data;
        }
    }

    @ParameterizedTest
    @EnumSource(Scenario.class)
    void onlyAWrongModelIsRejectedMoreThanOnceInTwenty(Scenario scenario, @TempDir Path folder) throws IOException {
        List<Outcome> checks = new ArrayList<>();
        for (int study = 1; study <= scenario.studies; study++) {
            Path data = Files.writeString(folder.resolve("data.csv"), scenario.data.apply(new FieldStudies(study)));
            muster("fit", scenario.model, data, "--out", folder.resolve("fit"), "--force");
            checks.add(muster("gof", folder.resolve("fit"), "--replicates", REPLICATES, "--seed", study, "--json"));
        }
        double failed = checks.stream()
                .mapToDouble(check -> REPLICATES - check.number("succeeded"))
                .sum();
        for (DiscrepancyStatistic statistic : DiscrepancyStatistic.values()) {
            double[] p = values(checks, statistic, "pValue");
            var cHat = new DescriptiveStatistics(values(checks, statistic, "cHat"));
            System.out.printf(
                    "%s %s: p at most 0.05, 0.25, 0.5, 0.75 in %d, %d, %d, %d of %d; c-hat %.2f (sd %.2f); %.0f refits failed%n",
                    scenario,
                    statistic,
                    atMost(p, 0.05),
                    atMost(p, 0.25),
                    atMost(p, 0.5),
                    atMost(p, 0.75),
                    p.length,
                    cHat.getMean(),
                    cHat.getStandardDeviation(),
                    failed);
        }
        int rejected = atMost(values(checks, DiscrepancyStatistic.CHI_SQUARE, "pValue"), 0.05);
        int byChance = new BinomialDistribution(scenario.studies, 0.05).inverseCumulativeProbability(0.999);
        assertThat(rejected <= byChance).isEqualTo(scenario.isRight);
    }

    private static double[] values(List<Outcome> checks, DiscrepancyStatistic statistic, String key) {
        return checks.stream()
                .mapToDouble(check -> check.number("statistics", statistic.key(), key))
                .toArray();
    }

    private static int atMost(double[] values, double level) {
        return (int) Arrays.stream(values).filter(value -> value <= level).count();
    }
}
