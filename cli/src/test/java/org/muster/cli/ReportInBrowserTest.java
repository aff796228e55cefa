package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.muster.cli.Outcome.COLONIES;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in Chromium. */
@Tag("extended")
class ReportInBrowserTest {
    private static final int PHONE = 360;
    private static final int DESKTOP = 1200;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = Browser.start();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    /** Runs a call and its report, and checks what must hold of any page. */
    private Outcome report(int replicates, int figures, Object... call) {
        Outcome saved = muster(Stream.concat(Stream.of(call), Stream.of("--json", "--out", folder))
                .toArray());
        Outcome report = muster("report", folder, "--replicates", replicates);
        assertThat(report.status())
                .as(saved.err() + report.err())
                .isEqualTo(saved.status())
                .isIn(0, 3);
        Path page = folder.resolve("report.html");
        for (int width : List.of(PHONE, DESKTOP)) {
            browser.open(page, width);
            assertThat(browser.requests()).containsExactly(page.toUri().toString());
            assertThat(browser.console()).isEmpty();
            assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(browser.evaluate("document.images.length")).isEqualTo((long) figures);
            assertThat(browser.evaluate("""
                    [...document.images].filter(image => {
                      const canvas = new OffscreenCanvas(200, 100).getContext('2d');
                      canvas.drawImage(image, 0, 0, 200, 100);
                      const bytes = canvas.getImageData(0, 0, 200, 100).data;
                      const hasColour = bytes.some((red, i) => i % 4 == 0 && bytes[i + 2] - red > 30);
                      return hasColour && image.width >= 300 && image.height >= 100 && image.alt.length > 10;
                    }).length""")).isEqualTo((long) figures);
        }
        return saved;
    }

    /** Checks that a cell is the number, rounded to the digits that it shows, of which there are at least two. */
    private static void assertShows(String cell, double number) {
        var shown = new BigDecimal(cell.replace('−', '-'));
        assertThat(shown.doubleValue())
                .isCloseTo(number, within(0.5001 * shown.ulp().doubleValue()));
        assertThat(shown.scale()).isPositive();
    }

    private static void assertCoefficients(Outcome saved, String value, String spread, String lower, String upper) {
        List<String> rows = browser.texts("#estimates .grid:last-child tbody tr");
        assertThat(rows).extracting(row -> row.split("\t", -1)[0]).isEqualTo(saved.keys("coefficients"));
        for (String row : rows) {
            String[] cells = row.split("\t| to ", -1);
            List<String> keys = List.of(value, spread, lower, upper);
            for (int i = 0; i < keys.size(); i++) {
                assertShows(cells[i + 1], saved.number("coefficients", cells[0], keys.get(i)));
            }
        }
    }

    @Test
    void aFitsPageHasItsNumbersAndFigures() {
        Outcome fit = report(4, 6, "fit", "nmix", COUNTS, "lambda ~ elev", "p ~ wind");
        assertCoefficients(fit, "estimate", "se", "lower", "upper");
        assertThat(browser.texts("#model .tiles dd")).containsExactly("120", "6", "2,117");
        String aic = browser.texts("#model .facts dd")
                .get(browser.texts("#model .facts dt").indexOf("AIC"));
        assertShows(aic.split(" ", -1)[0], fit.number("aic"));
        assertThat(browser.texts("#alarm, #warnings li")).noneMatch(text -> text.contains("converge"));
    }

    @Test
    void aPosteriorThatDidNotConvergeSaysSoOnTheFirstScreenAndInEachFigure() throws IOException {
        Outcome posterior = report(
                6,
                8,
                "sample",
                "nmix",
                COUNTS,
                "--K",
                25,
                "--chains",
                2,
                "--sampler",
                "metropolis",
                "--warmup",
                10,
                "--draws",
                12,
                "--seed",
                1);
        assertThat(posterior.status()).isEqualTo(3);
        assertThat(browser.texts("#alarm h2")).containsExactly("Did not converge");
        assertThat(browser.evaluate("document.querySelector('#alarm').getBoundingClientRect().bottom < 400"))
                .isEqualTo(true);
        assertThat(browser.texts("#warnings li"))
                .containsAll(posterior
                        .err()
                        .lines()
                        .map(line -> line.replaceFirst("^Warning: ", ""))
                        .toList());
        assertCoefficients(posterior, "mean", "sd", "q2.5", "q97.5");
        assertShows(browser.texts("#abundance tbody td").get(2), posterior.number("totals", "2019", "mean"));
        assertThat(browser.texts("#sampler figcaption"))
                .hasSize(4)
                .first()
                .asString()
                .contains("lambda:(Intercept)");
        assertThat(folder.resolve("report-figures/figure-01-total-abundance.svg"))
                .content()
                .contains("Did not converge");
    }

    @Test
    void usersTextStaysText() throws IOException {
        List<String> habitats =
                List.of("</svg><script>alert(1)</script>", "=cmd|' /C calc'!A0", "Forêt &amp; <b>\u0007é");
        Path data = Files.writeString(
                folder.resolve("<img src=x onerror=alert(1)>&.csv"),
                Files.readString(Path.of(COUNTS))
                        .replace("forest", habitats.get(0))
                        .replace("meadow", habitats.get(1))
                        .replace("scrub", habitats.get(2)));
        List<String> shown =
                habitats.stream().map(text -> text.replace('\u0007', '\uFFFD')).toList();
        report(0, 2, "fit", "nmix", data, "lambda ~ habitat");

        assertThat(browser.evaluate("document.querySelectorAll('script, svg, td *, [onerror]').length"))
                .isEqualTo(0L);
        assertThat(browser.texts("header p")).singleElement().asString().endsWith("<img src=x onerror=alert(1)>&.csv");
        assertThat(browser.texts("#estimates td"))
                .containsAll(shown.stream().map(text -> "habitat = " + text).toList());

        Path figures = folder.resolve("report-figures");
        browser.open(figures.resolve("figure-02-initial-abundance-lambda-by-habitat.svg"), DESKTOP);
        assertThat(browser.evaluate("document.querySelectorAll('script, parsererror').length"))
                .isEqualTo(0L);
        assertThat(browser.evaluate("[...document.querySelectorAll('text')].map(e => e.textContent)"))
                .asInstanceOf(LIST)
                .containsAll(shown);
        assertThat(ReportTest.rows(figures.resolve("figure-02-initial-abundance-lambda-by-habitat.csv")))
                .extracting(row -> row.getField("level"))
                .containsExactlyInAnyOrder(habitats.get(0), "'" + habitats.get(1), habitats.get(2));
    }

    @Test
    void thePolicyWouldStopAScriptThatGotIn() throws IOException {
        report(0, 1, "fit", "multistate", COLONIES, "--fix", "Psi=0.1");
        Path page = folder.resolve("report.html");
        Files.writeString(page, Files.readString(page).replace("<main>", "<main><script>window.ran = 1</script>"));
        browser.open(page, DESKTOP);
        assertThat(browser.evaluate("window.ran")).isNull();
        assertThat(browser.console()).singleElement().asString().contains("Content Security Policy");
    }
}
