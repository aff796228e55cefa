package org.muster.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.Analysis;
import org.muster.analysis.Estimation;
import org.muster.analysis.FitCheck;
import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.inference.Sampler;
import org.muster.models.Model;
import org.muster.models.Priors;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.nmix.NMixture;

class HtmlReportTest {
    /** Two visits to each of six sites. */
    private static final int[] COUNTS = {3, 2, 1, 2, 4, 4, 0, 1, 2, 3, 5, 3};

    private static final Estimation FIT =
            Analysis.of(counts(COUNTS).fix("p=0.5").build()).fit();

    @TempDir
    private Path folder;

    private static NMixture.Builder counts(int... counts) {
        return NMixture.of(Counts.of(Columns.named("ponds")
                .with("site", IntStream.range(0, counts.length).map(i -> i / 2).toArray())
                .with("period", IntStream.of(counts).map(_ -> 1).toArray())
                .with("count", counts)));
    }

    private static Document page(HtmlReport report) {
        return Jsoup.parse(report.html());
    }

    @Test
    void aFitToArraysIsReportedWithoutBeingSaved() {
        HtmlReport report = HtmlReport.of(FIT);
        Document page = page(report);
        assertThat(page.select("header p").text()).isEqualTo("Maximum-likelihood fit to (ponds)");
        assertThat(page.select("nav a").eachText())
                .containsExactly("Model and data", "Abundance", "Estimates", "Fit checks");
        assertThat(page.select(".tiles div").eachText()).containsExactly("Sites 6", "Periods 1", "Counts 12");
        double lambda = Math.exp(FIT.coefficient("lambda:(Intercept)").value());
        assertThat(Double.parseDouble(page.select("#abundance td").get(2).text()))
                .isCloseTo(6 * lambda, within(0.05));
        assertThat(page.select("#checks").text()).contains("The fit was not checked.");
        assertThat(report).hasToString("A report with 1 figure");
    }

    @Test
    void aPosteriorThatWasNeverSavedHasItsTracesAndItsCheck() {
        Estimation posterior = Analysis.of(counts(COUNTS).fix("p=0.5").build())
                .sample(Sampler.nuts().chains(2).warmup(30).draws(20).seed(4), Priors.defaults());
        Document page = page(HtmlReport.of(posterior, posterior.check(10, 1)));
        assertThat(page.select("#sampler").text())
                .contains("2 chains of 20 draws", "seed 4", "Trace of lambda:(Intercept)");
        assertThat(page.select("#checks").text()).contains("Posterior predictive checks", "each of 10 draws");
        assertThat(page.select("#abundance figcaption").text()).contains("Total abundance", "Posterior means");
    }

    @Test
    void theModelIsDescribedWithItsIntervals() {
        Histories histories = Histories.of(Columns.named("voles")
                .with("ch", new String[] {"111", "110", "101", "100", "011", "010"})
                .with("freq", new int[] {9, 8, 5, 20, 12, 15}));
        Model model = CaptureModel.of(Family.CJS, histories).intervals(0.5, 2).build();
        Document page = page(HtmlReport.of(Analysis.of(model).fit()));
        assertThat(page.select("dt:matches(^Model$) + dd").text()).startsWith("cjs");
        assertThat(page.select("dt:matches(^Intervals$) + dd").text()).isEqualTo("0.5, 2");
    }

    @Test
    void neitherWarningsNorAdviceShowTheMarksOfAnOption() {
        Estimation fit = Analysis.of(counts(0, 9, 1, 1, 12, 2, 0, 0, 3, 14, 8, 0)
                        .fix("p=0.5")
                        .build())
                .fit();
        assertThat(page(HtmlReport.of(fit, fit.check(5, 1))).select("#checks").text())
                .contains("too few replicates", "by QAICc")
                .doesNotContain("‹", "›", "muster compare");

        // Histories with no column ch draw a warning that names an option.
        Histories wide = Histories.of(Columns.named("voles")
                .with("pond1", new int[] {1, 1, 1, 0})
                .with("pond2", new int[] {1, 0, 0, 1})
                .with("pond3", new int[] {0, 1, 0, 1}));
        Estimation warned = Analysis.of(
                        CaptureModel.of(Family.CJS, wide).fix("p=0.7").build())
                .fit();
        assertThat(String.join(" ", warned.warnings())).contains("‹columns ch=pond1:pond3›");
        assertThat(page(HtmlReport.of(warned)).select("#warnings").text())
                .contains("“columns ch=pond1:pond3”")
                .doesNotContain("‹", "›");
    }

    @Test
    void anOpenedFitHasThePageOfTheFitThatWasSaved() throws IOException {
        Path file = Files.writeString(folder.resolve("ponds.csv"), "site,period,count\na,1,3\nb,1,1\nc,1,4\n");
        Estimation fit =
                Analysis.of(NMixture.of(Counts.read(file)).fix("p=0.5").build()).fit();
        fit.save(folder);
        assertThat(HtmlReport.of(Estimation.open(folder), fit.check(3, 1)).html())
                .isEqualTo(HtmlReport.of(fit, fit.check(3, 1)).html());
    }

    @Test
    void aCheckOfAnotherFitIsRefused() {
        FitCheck other = Analysis.of(counts(COUNTS).fix("p=0.6").build()).fit().check(2, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HtmlReport.of(FIT, other))
                .withMessageContaining("another fit");
    }

    @Test
    void anEarlierReportIsReplacedOnlyByForce() throws IOException {
        HtmlReport report = HtmlReport.of(FIT);
        Path page = Files.writeString(folder.resolve("report.html"), "earlier");
        assertThatThrownBy(() -> report.save(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("exists already");
        assertThat(page).hasContent("earlier");
        assertThat(folder.resolve("report-figures")).doesNotExist();

        report.save(folder, true);
        assertThat(page).content(UTF_8).isEqualTo(report.html());
        String figure = "figure-01-expected-total-abundance";
        assertThat(folder.resolve("report-figures").toFile().list())
                .containsExactlyInAnyOrder(figure + ".svg", figure + ".png", figure + ".csv");
    }
}
