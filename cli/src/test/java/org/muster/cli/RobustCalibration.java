package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.analysis.internal.json.Value;

/**
 * Measures the coverage in docs/models/closed-and-robust.md of the robust design and of the conditional likelihood. It
 * takes minutes, so it runs only when it is named.
 */
class RobustCalibration {
    // Each is used only by this class, and holds no state.
    @SuppressWarnings("ImmutableEnumChecker")
    enum Scenario {
        NONE(0, 0, _ -> -1, "p~1", "none"),
        RANDOM(0.2, 0.2, _ -> -1, "p~session", "random"),
        MARKOV(0.2, 0.6, trial -> -1 + 0.5 * trial.mass() + (trial.isRecapture() ? 0.5 : 0), "p~mass+c", "markov"),
        MIXTURE(0.2, 0.2, trial -> trial.isBold() ? 1 : -1, "--heterogeneity mixture", "random");

        private final double goesAway;
        private final double staysAway;
        private final ToDoubleFunction<RobustStudy.Trial> logit;
        private final String capture;
        private final String emigration;

        Scenario(
                double goesAway,
                double staysAway,
                ToDoubleFunction<RobustStudy.Trial> logit,
                String capture,
                String emigration) {
            this.goesAway = goesAway;
            this.staysAway = staysAway;
            this.logit = logit;
            this.capture = capture;
            this.emigration = emigration;
        }

        /** A mixture is much the slowest to fit. */
        int studies() {
            return this == MIXTURE ? 300 : 1000;
        }
    }

    private final Path data;

    RobustCalibration(@TempDir Path folder) {
        data = folder.resolve("data.csv");
    }

    @ParameterizedTest
    @EnumSource
    void intervalsHoldTheNumberAvailable(Scenario scenario) throws IOException {
        String flags = " --emigration " + scenario.emigration + " --intervals " + RobustStudy.INTERVALS;
        measure("robust", flags, scenario, RobustStudy.PERIODS);
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "MARKOV", "MIXTURE"})
    void thoseOfTheFirstPeriodAloneHoldItsSize(Scenario scenario) throws IOException {
        measure("closed", " --conditional", scenario, 1);
    }

    private void measure(String model, String flags, Scenario scenario, int periods) throws IOException {
        int[] covered = new int[periods];
        List<Double> ratios = new ArrayList<>();
        for (int seed = 1; seed <= scenario.studies(); seed++) {
            var study = new RobustStudy(seed, scenario.goesAway, scenario.staysAway, scenario.logit);
            Files.writeString(data, study.csv(periods));
            Outcome fit = muster(Stream.concat(
                            Stream.of("fit", model, data, "--json", "--threads=1"),
                            Stream.of((scenario.capture + flags).split(" ", -1)))
                    .toArray());
            if (fit.status() != 0 || fit.column("population", "lower").contains(Value.ABSENT)) {
                continue;
            }
            for (int period = 0; period < periods; period++) {
                int truth = study.available[period];
                boolean holds = fit.numbers("population", "lower")[period] <= truth
                        && truth <= fit.numbers("population", "upper")[period];
                covered[period] += holds ? 1 : 0;
                ratios.add(fit.numbers("population", "estimate")[period] / truth);
            }
        }
        int fitted = ratios.size() / periods;
        Collections.sort(ratios);
        System.out.printf(
                "%s %s: %d without intervals; median estimate / truth %.3f; coverage",
                model, scenario, scenario.studies() - fitted, ratios.get(ratios.size() / 2));
        for (int count : covered) {
            System.out.printf(" %.1f", 100.0 * count / fitted);
        }
        System.out.println();
        assertThat(Arrays.stream(covered).min().orElseThrow()).isGreaterThan((int) (0.9 * fitted));
    }
}
