package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.STREAMS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.json.Value;

class CompareTest {
    @TempDir
    private static Path folder;

    private static Path fates;
    private static Path pooled;
    private static Path bySex;

    /** Of ten males 8 survive, and of ten females 3: the likelihoods are binomial. */
    private static final double POOLED = 11 * Math.log(0.55) + 9 * Math.log(0.45);

    private static final double BY_SEX = 8 * Math.log(0.8) + 2 * Math.log(0.2) + 3 * Math.log(0.3) + 7 * Math.log(0.7);

    @BeforeAll
    static void fit() throws IOException {
        fates = write("fates.csv", "ch,freq,sex\n10,8,m\n11,2,m\n10,3,f\n11,7,f\n");
        pooled = saved("pooled", "fit", "known-fate", fates);
        bySex = saved("by-sex", "fit", "known-fate", fates, "S ~ sex");
    }

    private static Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Path saved(String name, Object... call) {
        Path out = folder.resolve(name);
        Outcome outcome =
                muster(Stream.concat(Stream.of(call), Stream.of("--out", out)).toArray());
        assertThat(outcome.status()).as(outcome.err()).isIn(0, 3);
        return out;
    }

    @Test
    void fitsAreRankedByTheAiccThatFitGave() {
        double best = -2 * BY_SEX + 4 + 12.0 / 17;
        double worst = -2 * POOLED + 2 + 4.0 / 18;
        double weight = 1 / (1 + Math.exp((best - worst) / 2));

        Outcome table = muster("compare", pooled, bySex.resolve("fit.json"), "--json");

        assertThat(table.status()).isZero();
        assertThat(table.err()).isEmpty();
        assertThat(table.column("fits", "fit"))
                .containsExactly(Value.of(bySex.toString()), Value.of(pooled.toString()));
        assertThat(table.column("fits", "differences")).containsExactly(Value.of("S ~ sex"), Value.of("S ~ 1"));
        assertThat(table.numbers("fits", "aicc")).containsExactly(new double[] {best, worst}, within(1e-6));
        assertThat(table.numbers("fits", "delta")).containsExactly(new double[] {0, worst - best}, within(1e-6));
        assertThat(table.numbers("fits", "weight")).containsExactly(new double[] {weight, 1 - weight}, within(1e-6));
        assertThat(table.numbers("fits", "cumulativeWeight")).containsExactly(new double[] {weight, 1}, within(1e-6));
        assertThat(muster("fit", "known-fate", fates, "--json").number("aicc")).isCloseTo(worst, within(1e-6));
    }

    @Test
    void overdispersionCostsAParameterAndCanChangeTheOrder() throws IOException {
        Path out = folder.resolve("table");

        Outcome table = muster("compare", bySex, pooled, "--c-hat", 3, "--sample-size", 10, "--json", "--out", out);

        assertThat(table.numbers("fits", "k")).containsExactly(2, 3);
        assertThat(table.numbers("fits", "qaicc"))
                .containsExactly(new double[] {-2 * POOLED / 3 + 4 + 12.0 / 7, -2 * BY_SEX / 3 + 6 + 4}, within(1e-6));
        assertThat(Files.readAllLines(out.resolve("comparison.csv")))
                .hasSize(3)
                .startsWith("fit,k,logLik,qaicc,delta,weight,cumulativeWeight,converged,differences,note");
        assertThat(muster("compare", bySex, pooled, "--c-hat", 1).out())
                .contains(" AICc")
                .doesNotContain("QAICc");
    }

    @Test
    void aFitWithTooManyParametersForTheSampleIsListedWithoutAWeight() {
        Outcome table = muster("compare", bySex, pooled, "--sample-size", 3, "--json");

        assertThat(table.column("fits", "weight")).containsExactly(Value.of(1.0), Value.ABSENT);
        table.assertWarned("Without AICc", "by-sex");
    }

    @Test
    void aFitThatDidNotConvergeIsFlagged() throws IOException {
        Path stuck = write(
                "stuck.json",
                Files.readString(bySex.resolve("fit.json")).replaceFirst("(\"converged\" ?: ?)true", "$1false"));

        Outcome table = muster("compare", pooled, stuck);

        assertThat(table.status()).isEqualTo(3);
        assertThat(table.out()).containsPattern("stuck.json .* did not converge");
        assertThat(table.err()).contains("stuck.json: did not converge");
    }

    @Test
    void aModelThatIsThereTwiceIsPointedOut() {
        Path again = saved("again", "fit", "known-fate", fates, "--columns", "ch=CH");

        muster("compare", pooled, bySex, again, "--json").assertWarned("more than once", "pooled", "again");
        muster("compare", pooled, pooled.resolve("fit.json")).assertRefused("the same file");
    }

    @Test
    void countsThatWereSetAsideMakeTheDataDiffer() throws IOException {
        Path counts =
                write("counts.csv", "site,period,count,wind\na,1,3,1\na,1,4,\nb,1,0,2\nb,1,1,3\nc,1,7,1\nc,1,5,2\n");
        Path plain = saved("plain", "fit", "nmix", counts, "--K", 30);
        Path windy = saved("windy", "fit", "nmix", counts, "p ~ wind", "--K", 30);

        muster("compare", plain, windy).assertRefused("plain and ", "windy cannot", "6 counts", "other 5", "set aside");
    }

    @Test
    void likelihoodsOfDifferentThingsAreRefused() throws IOException {
        Path other = saved("other", "fit", "known-fate", write("other.csv", "ch,freq\n10,12\n11,8\n"));
        muster("compare", pooled, bySex, other).assertRefused("pooled and ", "other cannot", "different observations");

        Path js = saved("js", "fit", "js", STREAMS);
        muster("compare", js, saved("cjs", "fit", "cjs", STREAMS)).assertRefused("one is js and the other cjs");
        muster("compare", js, saved("streams", "fit", "js", STREAMS, "--population", "stream"))
                .assertRefused("different --population");

        Path low = saved("low", "fit", "nmix", COUNTS, "--initial", "scale", "--K", 40);
        Path high = saved("high", "fit", "nmix", COUNTS, "--initial", "scale", "--K", 50);
        muster("compare", low, high).assertRefused("depends on K, which is 40 and 50");
        muster("compare", low, saved("poisson", "fit", "nmix", COUNTS), "--json")
                .assertWarned("the choice of K");
    }

    @Test
    void posteriorsAreRankedByWaicAndNeverWithFits() {
        Path first = saved("first", "sample", "known-fate", fates, "--seed", 1, "--draws", 200);
        Path second = folder.resolve("second");
        double waic = muster(
                        "sample",
                        "known-fate",
                        fates,
                        "S ~ sex",
                        "--seed",
                        1,
                        "--draws",
                        200,
                        "--out",
                        second,
                        "--json")
                .number("waic", "estimate");

        assertThat(muster("compare", first, second, "--json").numbers("fits", "waic"))
                .hasSize(2)
                .startsWith(waic);
        muster("compare", pooled, first).assertRefused("first is a posterior");
        muster("compare", first, second, "--c-hat", 2).assertRefused("takes no --c-hat");
    }

    @Test
    void wrongCallsAreRefused() throws IOException {
        muster("compare", pooled).assertRefused("two fits or more");
        muster("compare", pooled, bySex, "--c-hat", 0.8).assertRefused("--c-hat cannot be 0.8");
        muster("compare", pooled, bySex, "--c-hat", "NaN").assertRefused("--c-hat cannot be NaN");
        muster("compare", pooled, bySex, "--sample-size", 0).assertRefused("--sample-size cannot be 0");
        muster("compare", pooled, fates).assertRefused("fates.csv is not a saved result");
        Path damaged = write(
                "damaged.json", Files.readString(bySex.resolve("fit.json")).replace("logLik", "lost"));
        muster("compare", pooled, damaged).assertRefused("damaged.json is damaged", "logLik");
    }
}
