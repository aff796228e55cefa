package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.COLONIES;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.STREAMS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.json.Value;

class SampleTest {
    @TempDir
    private Path folder;

    private static Outcome briefly(Object... args) {
        return muster(Stream.of(List.of("sample"), List.of(args), List.of("--chains=2", "--draws=60", "--warmup=60"))
                .flatMap(List::stream)
                .toArray());
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    /** With p = 1, 7 survivors of 10 and a uniform prior, Phi is Beta(8, 4). */
    @Test
    void aNaturalValueHasItsConjugatePosterior() throws IOException {
        Path data = file("birds.inp", "11 7; 10 3;");
        Outcome sample = muster("sample", "cjs", data, "--fix=p=1", "--prior=*=logistic(0,1)", "--seed=1", "--json");
        assertThat(sample.status()).isZero();
        assertThat(sample.numbers("natural", "mean")[0])
                .isCloseTo(8.0 / 12, within(4 * sample.numbers("natural", "mcse_mean")[0]));
        assertThat(sample.numbers("natural", "sd")[0])
                .isCloseTo(Math.sqrt(8.0 * 4 / (12 * 12 * 13)), within(4 * sample.numbers("natural", "mcse_sd")[0]));
        assertThat(sample.numbers("states", "dead")).containsExactly(0, 0, 0, 1);
    }

    @Test
    void withPerfectDetectionTheTotalsAreTheCountsAndASitesNameStaysText() throws IOException {
        Path data = file("counts.csv", "site,period,count\n=A1,1,3\n=A1,2,5\nb,1,4\nb,2,1\n");
        Path out = folder.resolve("out");
        Outcome sample = briefly("nmix", data, "--fix=p=1", "--seed=1", "--json", "--out", out);
        assertThat(sample.number("totals", "1", "mean")).isEqualTo(7);
        assertThat(sample.number("totals", "2", "q97.5")).isEqualTo(6);
        assertThat(sample.keys("survivors")).containsExactly("2");
        assertThat(sample.number("survivors", "2", "mean") + sample.number("recruits", "2", "mean"))
                .isCloseTo(6, within(1e-12));
        assertThat(out.resolve("sample.json")).hasContent(sample.out());
        assertThat(out.resolve("posterior-abundance.csv"))
                .content()
                .startsWith("site,period,mean,sd,q2.5,q50,q97.5,survivors,recruits\n'=A1,1,3.0,0.0,3,3,3,,\n");
        assertThat(out.resolve("total-draws.csv"))
                .content()
                .startsWith("chain,iteration,parameter,period,value\n1,1,abundance,1,7\n")
                .contains("\n2,60,abundance,2,6\n")
                .hasLineCount(1 + 4 * 120);
    }

    @Test
    void aChosenSeedIsPrintedAndRepeatsTheRunOnOtherThreads() {
        Outcome first = briefly("multistate", COLONIES, "--json", "--threads=1");
        long seed = (long) first.number("sampler", "seed");
        assertThat(briefly("multistate", COLONIES, "--json", "--threads=2", "--seed", seed))
                .isEqualTo(first);
        assertThat(briefly("multistate", COLONIES, "--json", "--seed", seed + 1).json("coefficients"))
                .isNotEqualTo(first.json("coefficients"));
    }

    @Test
    void theTextGivesTheDeviationOfRandomEffectsAndLeavesTheirLevelsToTheFiles() {
        Outcome sample = briefly("nmix", COUNTS, "p ~ (1|period)", "--max-depth=3", "--seed=1", "--out", folder);
        assertThat(sample.out())
                .containsSubsequence("Data", "Priors", "seed 1", "R-hat", "p:sd(period)", "6 random effects")
                .containsSubsequence("Natural scale", "Total abundance", "Survivors", "WAIC")
                .doesNotContain("p:period[2019]");
        assertThat(folder.resolve("posterior-coefficients.csv")).content().contains("\np:period[2019],");
        assertThat(folder.resolve("columns.csv")).content().contains("\np_period.1,p_period[1],p:period[2019]\n");
    }

    @Test
    void jollySeberReportsAtLeastTheAnimalsThatWereSeen() {
        Outcome sample = briefly("js", STREAMS, "--seed=1", "--json", "--out", folder);
        assertThat(sample.column("population", "parameter").getFirst()).isEqualTo(Value.of("N"));
        assertThat(sample.numbers("population", "q2.5")[0]).isGreaterThanOrEqualTo(sample.number("data", "animals"));
        assertThat(folder.toFile().list())
                .contains("posterior-population.csv", "posterior-states.csv", "total-draws.csv");
    }

    @Test
    void chainsThatCannotBeTrustedStillReportWithStatus3() {
        Outcome sample = muster("sample", "nmix", COUNTS, "--sampler=metropolis", "--draws=10", "--seed=1", "--json");
        assertThat(sample.status()).isEqualTo(3);
        assertThat(sample.json("converged")).isEqualTo(Value.of(false));
        assertThat(sample.keys("coefficients")).hasSize(4);
        sample.assertWarned("R-hat");
    }

    @Test
    void aDenseMetricForThousandsOfEffectsIsRefusedAndLeavesNoRun() {
        briefly("nmix", COUNTS, "p ~ (1|site:period:visit)", "--metric=dense", "--out", folder)
                .assertRefused("Use a diagonal one");
        assertThat(folder.resolve("run.json")).doesNotExist();
    }

    /** With no recapture, a flat prior on N cancels the prior's fall as p nears 0, and the posterior is improper. */
    @Test
    void aPopulationWithoutLimitHasNotConvergedAndItsTableStaysNarrow() throws IOException {
        Path data = file("fish.inp", "100 10; 010 12; 001 9;");
        Outcome sample = muster("sample", "js", data, "--prior=N=flat", "--seed=1", "--chains=2", "--draws=200");
        assertThat(sample.status()).isEqualTo(3);
        assertThat(sample.out()).contains("super-population").doesNotContainPattern("\\d{30}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --draws=0                           | --draws: The number of draws
            --chains=5000                       | --chains cannot be 5000
            --seed=abc                          | "abc" is not a whole number
            --sampler=gibbs                     | Choose one of nuts, metropolis
            --target-acceptance=high            | "high" is not a number
            --target-acceptance=NaN             | --target-acceptance:
            --sampler=metropolis --max-depth=5  | --max-depth:
            --prior=nothing=normal(0,1)         | nothing
            --resume                            | --resume needs the --out
            --at={}                             | takes no --at
            --fix=lambda=5 --fix=gamma=1 --fix=omega=0.7 --fix=p=0.5 | nothing to sample
            """)
    void aWrongFlagIsRefusedByName(String flags, String words) {
        muster((Object[]) ("sample nmix " + COUNTS + " " + flags).split(" ")).assertRefused(words);
    }
}
