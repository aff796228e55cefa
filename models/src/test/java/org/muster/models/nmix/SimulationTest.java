package org.muster.models.nmix;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.nmix.Studies.SCALAR;
import static org.muster.models.nmix.Studies.counts;
import static org.muster.models.nmix.Studies.fates;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.data.InputException;
import org.muster.models.Simulation;
import org.muster.models.internal.count.CountParameter;

class SimulationTest {
    private static final int SITES = 20_000;
    private static final String TWO_PERIODS = lines("site,period,count", i -> i + ",1,0 " + i + ",2,0");

    private static String lines(String header, IntFunction<String> rows) {
        return header + " " + IntStream.range(0, SITES).mapToObj(rows).collect(Collectors.joining(" "));
    }

    private static String text(Simulation.Table table) {
        return String.join(",", table.columns()) + " "
                + table.rows().stream().map(row -> String.join(",", row)).collect(Collectors.joining(" "));
    }

    private static DescriptiveStatistics column(Simulation.Table table, String name, int period) {
        int column = table.columns().indexOf(name);
        return new DescriptiveStatistics(table.rows().stream()
                .filter(row -> row.get(1).equals(String.valueOf(period)))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray());
    }

    /** Allows four standard errors. */
    private static void assertMoments(DescriptiveStatistics sample, double mean, double variance) {
        double root = Math.sqrt((double) sample.getN());
        assertThat(sample.getMean()).isCloseTo(mean, within(4 * Math.sqrt(variance) / root));
        assertThat(sample.getVariance())
                .isCloseTo(variance, within(4 * variance * Math.sqrt(sample.getKurtosis() + 2) / root));
    }

    private static Simulation.Table simulated(NMixture.Builder model, String fixes) {
        return model.fix(fixes.split(" "))
                .asDesign()
                .build()
                .simulate(new double[0], 1)
                .tables()
                .getFirst();
    }

    @ParameterizedTest
    @CsvSource({
        "POISSON, lambda=60, 60, 60",
        "NEGBIN, lambda=6 alpha=2, 6, 24",
        "ZIP, lambda=6 psi=0.25, 4.5, 11.25",
        // Weights 1, 1 and 1/2.
        "SCALE, gamma=1, 0.8, 0.56"
    })
    void countsAreAThinningOfTheInitialLaw(Initial initial, String fixes, double mean, double variance) {
        var table = simulated(counts(TWO_PERIODS).initial(initial).bound(2), fixes + " gamma=1 omega=0.5 p=0.6");
        assertMoments(column(table, "count", 1), 0.6 * mean, 0.36 * variance + 0.24 * mean);
    }

    @ParameterizedTest
    @CsvSource({
        "CONSTANT, gamma=3 omega=0.5, 5, 5",
        "NOTREND, omega=0.25, 4, 4",
        // The mean of the variance given n, plus the variance of the mean.
        "AUTOREG, gamma=0.5 omega=0.5 iota=1, 5, 8",
        "TREND, gamma=1.5 iota=1, 7, 16"
    })
    void linearDynamicsHaveTheirMoments(Dynamics dynamics, String fixes, double mean, double variance) {
        var model = counts(TWO_PERIODS).dynamics(dynamics).immigration(CountParameter.allowsImmigration(dynamics));
        assertMoments(column(simulated(model, fixes + " lambda=4 p=1"), "count", 2), mean, variance);
    }

    @ParameterizedTest
    @CsvSource({"RICKER", "GOMPERTZ"})
    void crowdedDynamicsHaveTheirMoments(Dynamics dynamics) {
        double mean = 0;
        double square = 0;
        for (int n = 0; n < 60; n++) {
            double rate = n * exp(0.8 * (1 - (dynamics == Dynamics.RICKER ? n / 9.0 : log(n + 1) / log(10))));
            mean += Studies.poisson(n, 4) * rate;
            square += Studies.poisson(n, 4) * (rate + rate * rate);
        }
        var table = simulated(counts(TWO_PERIODS).dynamics(dynamics), "lambda=4 gamma=0.8 omega=9 p=1");
        assertMoments(column(table, "count", 2), mean, square - mean * mean);
    }

    @Test
    void noMoreAreMarkedThanAreThereAndTheDesignNeedNotBePossible() {
        var design = counts(lines("site,period,count,marked", i -> i + ",1,0,0 " + i + ",2,0,1"));
        var table = simulated(design, "lambda=1 gamma=0 omega=1 p=1");
        assertThat(design.build().simulate(new double[0], 1).model().warnings())
                .anyMatch(warning -> warning.contains("of 20000 markings"));
        double occupied = 1 - exp(-1);
        assertThat(column(table, "marked", 2).getMean()).isCloseTo(occupied, within(0.014));
        assertThat(column(table, "marked", 2).getSum()
                        + column(table, "count", 2).getSum())
                .isEqualTo(column(table, "count", 1).getSum());
    }

    @Test
    void anAnimalThatDiedIsFollowedToTheEndButOneThatWasLostIsNot() {
        var collars = fates(lines("id,period,alive", i -> i + ",1,1 " + i + ",2," + i % 2) + " z,1,1 z,4,1");
        Simulation.Table table = counts("site,period,count A,1,1")
                .fates(collars)
                .fix("lambda=1", "p=0.5", "omega=0.8")
                .build()
                .simulate(new double[0], 1)
                .tables()
                .getLast();
        DescriptiveStatistics last = column(table, "alive", 4);
        assertThat((double) last.getN()).isCloseTo(0.8 * SITES / 2, within(160.0));
        assertThat(last.getMean()).isCloseTo(0.8 * 0.8, within(0.022));
    }

    @Test
    void theTablesReadBackAsTheSameModel() {
        BiFunction<String, String, NMixture> build = (sites, animals) -> counts(sites)
                .fates(fates(animals))
                .formulas("p ~ wind", "omega ~ snow", "omega_kf ~ mass")
                .bound(40)
                .build();
        NMixture model = build.apply(
                "site,period,count,wind,snow,marked A,1,3,1,0,2 A,1,,2,0,1 A,2,1,,3,0 A,4,2,0,1,1 B,1,0,-1,0,0 B,3,1,2,2,0",
                "id,period,alive,snow,mass a,1,1,0,5 a,2,0,3,5 b,1,1,0,7 b,2,,3,7 b,4,1,1,7 c,3,1,2,4 c,4,1,1,4");
        double[] at = {0.7, 0.2, 1, -0.1, 0.3, -0.2, 0.5, -0.05};
        for (int seed = 0; seed < 20; seed++) {
            Simulation simulation = model.simulate(at, seed);
            NMixture read = build.apply(
                    text(simulation.tables().getFirst()),
                    text(simulation.tables().getLast()));
            assertThat(simulation.tables()).isEqualTo(model.simulate(at, seed).tables());
            assertThat(simulation.model().dataHash()).isEqualTo(read.dataHash()).isNotEqualTo(model.dataHash());
            assertThat(model.predictiveCheck(at, seed).simulated().deviance())
                    .isCloseTo(read.discrepancy(at).deviance(), within(1e-9));
            try (var direct = simulation.model().likelihood(SCALAR);
                    var viaFile = read.likelihood(SCALAR)) {
                assertThat(direct.value(at)).isCloseTo(viaFile.value(at), within(1e-10));
            }
        }
    }

    @Test
    void aGivenKGivesWayToLargerCounts() {
        var simulated = counts("site,period,count A,1,1")
                .bound(5)
                .build()
                .simulate(new double[] {log(100), 3}, 1)
                .model();
        assertThat(simulated.warnings()).singleElement().asString().contains("above K = 5");
        try (var likelihood = simulated.likelihood(SCALAR)) {
            assertThat(likelihood.value(new double[] {log(100), 3})).isGreaterThan(-15);
        }
    }

    @Test
    void explosiveGrowthIsRefused() {
        NMixture model = counts("site,period,count A,1,1 A,40,1")
                .dynamics(Dynamics.TREND)
                .build();
        assertThatThrownBy(() -> model.simulate(new double[] {3, 1, 0}, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site A in period", "population passes 10^15");
    }

    @Test
    void theHashIgnoresOrderAndCovariatesButNotACountThatIsSetAside() {
        String study = "site,period,count,x A,1,2,1 A,1,3, A,2,1,2 B,1,0,3";
        String hash = counts(study).build().dataHash();
        assertThat(counts("site,period,count B,1,0 A,2,1 A,1,3 A,1,2 A,3,")
                        .build()
                        .dataHash())
                .isEqualTo(hash);
        assertThat(counts(study).formulas("p ~ x").build().dataHash()).isNotEqualTo(hash);
        assertThat(counts("site,period,count A,1,2 A,1,3 B,2,1 B,1,0").build().dataHash())
                .isNotEqualTo(hash);
    }
}
