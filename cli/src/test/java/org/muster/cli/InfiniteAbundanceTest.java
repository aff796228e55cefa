package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.json.Value;

/**
 * Two visits that err in opposite directions put the maximum at infinite abundance, where the counts are independent
 * Poisson numbers given each site's mean. The models here can match every total, so a ratio of two means is that of the
 * totals A and B, and its logarithm has variance 1/A + 1/B.
 */
class InfiniteAbundanceTest {
    private static final int SITES = 4;
    private static final int[] ERRORS = {2, -3, 1, -2};

    @TempDir
    private Path folder;

    private final List<String> rows = new ArrayList<>(List.of("site,period,habitat,area,count"));
    private double saturatedPoisson;

    /** Adds sites whose mean count in each period is given. */
    private void addSites(String habitat, int... means) {
        for (int site = 0; site < SITES; site++) {
            for (int period = 0; period < means.length; period++) {
                int error = ERRORS[(site + period) % SITES];
                addVisits(
                        habitat + site,
                        period + 1,
                        habitat,
                        means[period],
                        means[period] + error,
                        means[period] - error);
            }
        }
    }

    private void addVisits(String site, int period, String habitat, double mean, int... counts) {
        for (int count : counts) {
            rows.add(site + "," + period + "," + habitat + "," + (habitat.equals("wood") ? 2 : 1) + "," + count);
            saturatedPoisson += count * Math.log(mean)
                    - mean
                    - IntStream.rangeClosed(1, count).mapToDouble(Math::log).sum();
        }
    }

    private Outcome run(String command, Object... more) throws IOException {
        List<Object> args = new ArrayList<>(List.of(command, "nmix", Files.write(folder.resolve("counts.csv"), rows)));
        args.addAll(List.of(more));
        return muster(args.toArray());
    }

    private Outcome infinite(Object... more) throws IOException {
        List<Object> args = new ArrayList<>(List.of(more));
        args.add("--json");
        Outcome fit = run("fit", args.toArray());
        assertThat(fit.status()).as(fit.err()).isEqualTo(3);
        assertThat(fit.json("converged")).isEqualTo(Value.of(false));
        assertThat(fit.json("infiniteAbundance")).as(fit.err()).isEqualTo(Value.of(true));
        assertThat(fit.number("K")).isEqualTo(Integer.MAX_VALUE);
        fit.assertWarned("highest at infinite abundance", "No K would help");
        return fit;
    }

    private static Value.Fields natural(Outcome fit, String parameter, String levels) {
        return fit.items("natural").stream()
                .map(Value.Fields.class::cast)
                .filter(row -> row.get("parameter").equals(Value.of(parameter)))
                .filter(row -> row.get("levels").equals(Value.of(levels)))
                .findFirst()
                .orElseThrow();
    }

    private static void assertEstimate(Value row, double estimate, double error) {
        assertThat(Outcome.number(((Value.Fields) row).get("estimate"))).isCloseTo(estimate, within(error / 100));
        assertThat(Outcome.number(((Value.Fields) row).get("se"))).isCloseTo(error, withinPercentage(0.5));
    }

    private static void assertUndetermined(Value row) {
        assertThat(List.of("se", "lower", "upper"))
                .allMatch(key -> ((Value.Fields) row).get(key).equals(Value.ABSENT));
        assertThat(((Value.Fields) row).get("status")).isEqualTo(Value.of("boundary"));
    }

    /** Returns the standard error of the logarithm of a ratio of two means, each from two visits to every site. */
    private static double ratioError(double one, double other) {
        return Math.sqrt((1 / one + 1 / other) / (2 * SITES));
    }

    @ParameterizedTest
    @CsvSource({
        "--dynamics=constant,",
        "--dynamics=autoreg, --immigration",
        "--dynamics=trend, --immigration",
        "--dynamics=ricker,",
        "--dynamics=gompertz,",
        "--initial=negbin,",
        "--initial=zip,"
    })
    void relativeChangeAndTheExpectedCountAreDetermined(String flag, String more) throws IOException {
        addSites("heath", 4, 6, 7);
        Path saved = folder.resolve("saved");
        Outcome fit = more == null ? infinite(flag, "--out", saved) : infinite(flag, more, "--out", saved);
        assertThat(fit.number("logLik")).isCloseTo(saturatedPoisson, within(1e-3));
        assertEstimate(natural(fit, "lambda*p", ""), 4, Math.sqrt(4.0 / (2 * SITES)));
        assertEstimate(
                muster("predict", saved, "--json").items("relative").getLast(), 7.0 / 4, 7.0 / 4 * ratioError(4, 7));
        assertUndetermined(natural(fit, "lambda", ""));
        assertUndetermined(natural(fit, "p", ""));
        assertUndetermined(fit.json("coefficients", "lambda:(Intercept)"));
    }

    @Test
    void survivalThatLeavesTheMeanAloneIsNotDetermined() throws IOException {
        addSites("heath", 5, 5);
        Outcome fit = infinite("--dynamics", "notrend");
        assertThat(fit.number("logLik")).isCloseTo(saturatedPoisson, within(1e-3));
        assertThat(natural(fit, "omega", "").get("se")).isEqualTo(Value.ABSENT);
    }

    @ParameterizedTest
    @CsvSource({"lambda ~ habitat, 2.5", "lambda ~ habitat + offset(log(area)), 1.25"})
    void anEffectIsThatOfAPoissonRegression(String formula, double ratio) throws IOException {
        addSites("heath", 4);
        addSites("wood", 10);
        assertEstimate(
                infinite(formula).json("coefficients", "lambda:habitatwood"), Math.log(ratio), ratioError(4, 10));
    }

    @Test
    void withoutAnInterceptEveryLevelRunsOffButKeepsItsExpectedCount() throws IOException {
        addSites("heath", 4, 4);
        addSites("wood", 10, 10);
        Outcome fit = infinite("lambda ~ 0 + habitat", "--fix", "gamma=0", "--fix", "omega=1");
        assertUndetermined(fit.json("coefficients", "lambda:habitatwood"));
        assertEstimate(natural(fit, "lambda*p", "habitat = wood"), 10, Math.sqrt(10.0 / (4 * SITES)));
    }

    @Test
    void aLevelThatIsFiniteKeepsTheEstimatesThatItHasAlone() throws IOException {
        int[][] counts = {{2, 3}, {5, 4}, {1, 1}, {3, 2}, {7, 6}, {0, 1}, {4, 5}, {3, 2}, {2, 3}, {6, 4}};
        IntStream.range(0, counts.length).forEach(site -> addVisits("heath" + site, 1, "heath", 1, counts[site]));
        addSites("wood", 10);
        Outcome fit = infinite("lambda ~ habitat", "p ~ habitat");
        // From R's optimize and optimHess on the bivariate Poisson form.
        assertEstimate(fit.json("coefficients", "lambda:(Intercept)"), 1.43598373225, 0.193221387741);
        assertEstimate(fit.json("coefficients", "p:(Intercept)"), 1.15937956214, 0.550478251074);
        assertUndetermined(natural(fit, "lambda", "habitat = wood"));
        assertEstimate(natural(fit, "lambda*p", "habitat = wood"), 10, Math.sqrt(10.0 / (2 * SITES)));
    }

    /** A site's total is then negative binomial, and is shared among its visits as a multinomial. */
    @Test
    void theNegativeBinomialsSizeIsDetermined() throws IOException {
        int[][] counts = {{0, 3, 4, 0}, {12, 3, 5, 16}, {2, 9, 13, 3}, {25, 10, 14, 33}, {1, 7, 8, 2}};
        for (int site = 0; site < counts.length; site++) {
            addVisits("s" + site, 1, "heath", 1, counts[site][0], counts[site][1]);
            addVisits("s" + site, 2, "heath", 1, counts[site][2], counts[site][3]);
        }
        Outcome fit = infinite("--initial", "negbin", "--dynamics", "trend");
        // From SciPy's negative binomial, fitted to the totals 7, 36, 27, 82 and 18.
        assertEstimate(fit.json("coefficients", "alpha:(Intercept)"), 0.649880, 0.628679);
        assertEstimate(
                fit.json("coefficients", "gamma:(Intercept)"), Math.log(98.0 / 72), Math.sqrt(1.0 / 98 + 1.0 / 72));
    }

    @Test
    void aGivenKThatHoldsTheEstimatesBackIsToBeLeftOut() throws IOException {
        addSites("heath", 4);
        run("fit", "--K", 60, "--json").assertWarned("K = 60 is too small", "Leave it out", "every K is too small");
    }

    @Test
    void laterCommandsKeepWhatIsDeterminedAndFlagTheRest() throws IOException {
        addSites("heath", 4, 6, 7);
        Path saved = folder.resolve("infinite");
        Outcome fit = infinite("--out", saved, "--profile");
        fit.assertWarned("no profile intervals");
        assertEstimate(natural(fit, "index", "period = 2"), 1.5, 1.5 * ratioError(4, 6));

        Outcome predicted = muster("predict", saved, "--json");
        assertThat(predicted.status()).as(predicted.err()).isEqualTo(3);
        predicted.assertWarned("highest at infinite abundance");
        predicted.items("abundance").forEach(InfiniteAbundanceTest::assertUndetermined);
        assertEstimate(predicted.items("relative").getFirst(), 1.5, 1.5 * ratioError(4, 6));

        for (Outcome states : List.of(run("states", "--json"), run("states", "--at", saved, "--json"))) {
            states.assertWarned("highest at infinite abundance");
            assertThat(states.json("totals", "2", "sd")).isEqualTo(Value.ABSENT);
            assertThat(states.column("abundance", "upper")).containsOnly(Value.ABSENT);
            assertThat(states.number("totals", "2", "mean") / states.number("totals", "1", "mean"))
                    .isCloseTo(1.5, within(0.01));
        }

        assertThat(run("fit", "--fix", "p=0.5", "--out", folder.resolve("fixed"))
                        .status())
                .isZero();
        Outcome compared = muster("compare", saved, folder.resolve("fixed"), "--json");
        compared.assertWarned("Highest at infinite abundance", "the ranking holds");

        Outcome checked = muster("gof", saved, "--replicates", 4, "--seed", 1, "--json");
        assertThat(checked.number("succeeded")).as(checked.err()).isEqualTo(4);

        assertThat(muster("report", saved).status()).isEqualTo(3);
        assertThat(saved.resolve("report.html"))
                .content()
                .contains("<h2>Infinite abundance</h2>", "Abundance relative to period 1 (index) by period")
                .doesNotContain("Did not converge", "Expected total abundance");
    }

    @Test
    void aPosteriorSaysThatItsAbundanceRestsOnThePriors() throws IOException {
        addSites("heath", 4);
        addSites("wood", 4);
        run("sample", "--draws", 200, "--chains", 1, "--seed", 1, "--json").assertWarned("rests on the priors");
    }
}
