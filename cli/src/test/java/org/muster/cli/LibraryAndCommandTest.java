package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.analysis.Analysis;
import org.muster.analysis.Estimation;
import org.muster.data.Histories;
import org.muster.data.InpColumns;
import org.muster.data.Occasions;
import org.muster.inference.Sampler;
import org.muster.models.Priors;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.report.HtmlReport;

/** The library and the command are two ways to the same results, and each opens what the other has saved. */
class LibraryAndCommandTest {
    private static final Path BIRDS = Path.of("../examples/birds.inp");
    private static final Path EFFORT = Path.of("../examples/effort.csv");
    private static final List<Object> CALL = List.of(
            "cjs",
            BIRDS,
            "Phi ~ sex",
            "p ~ effort",
            "--groups",
            "sex=Male,Female",
            "--covariates",
            "mass",
            "--occasions",
            EFFORT);

    @TempDir
    Path folder;

    @BeforeAll
    static void useTheBackEndOfTheCommand() {
        Main.loadVectorModule();
    }

    private static Analysis birds() {
        InpColumns names =
                InpColumns.none().withGroups("sex", List.of("Male", "Female")).withCovariates(List.of("mass"));
        return Analysis.of(CaptureModel.of(Family.CJS, Histories.read(BIRDS, names))
                .formulas("Phi ~ sex", "p ~ effort")
                .occasions(Occasions.read(EFFORT))
                .build());
    }

    private Outcome command(String name, Object... flags) {
        return muster(Stream.of(List.of(name), CALL, List.of("--out", folder.resolve("command")), List.of(flags))
                .flatMap(List::stream)
                .toArray());
    }

    private void assertSameFiles(List<String> names) {
        names.forEach(name -> assertThat(folder.resolve("library").resolve(name))
                .hasSameTextualContentAs(folder.resolve("command").resolve(name)));
    }

    @Test
    void aFitIsTheSameInTextAndInFiles() throws IOException {
        Estimation fit = birds().fit();
        fit.save(folder.resolve("library"));
        assertThat(command("fit").out().lines())
                .containsExactlyElementsOf(fit.toString().lines().toList());
        assertSameFiles(List.of("fit.json", "coefficients.csv", "natural.csv", "covariance.csv"));
        assertThat(muster("gof", folder.resolve("library"), "--replicates", 4, "--seed", 1, "--json")
                        .out()
                        .strip())
                .isEqualTo(
                        Estimation.open(folder.resolve("command")).check(4, 1).toJson());
    }

    @Test
    void aPosteriorIsTheSameAndItsRunCanBeResumed() throws IOException {
        birds().sample(Sampler.nuts().chains(2).draws(300).seed(1), Priors.defaults())
                .save(folder.resolve("library"));
        Outcome sampled = command("sample", "--chains", 2, "--draws", 300, "--seed", 1);
        assertSameFiles(List.of("run.json", "columns.csv", "posterior-natural.csv", "posterior-states.csv"));
        Outcome resumed = muster(Stream.of(
                        List.of("sample"),
                        CALL,
                        List.of("--chains", 2, "--draws", 300, "--resume", "--out", folder.resolve("library")))
                .flatMap(List::stream)
                .toArray());
        assertThat(resumed.out()).isEqualTo(sampled.out());
    }

    @Test
    void theReportOfAnOpenedFitIsTheSame() throws IOException {
        command("fit");
        assertThat(muster("report", folder.resolve("command"), "--replicates", 3)
                        .status())
                .isZero();
        Estimation opened = Estimation.open(folder.resolve("command"));
        HtmlReport.of(opened, opened.check(3, 1)).save(folder.resolve("library"));
        assertSameFiles(List.of("report.html"));
        assertThat(folder.resolve("library/report-figures").toFile().list())
                .isNotEmpty()
                .containsExactlyInAnyOrder(
                        folder.resolve("command/report-figures").toFile().list());
    }

    @ParameterizedTest
    @ValueSource(strings = {"nmix", "cjs", "posterior"})
    void theLibraryOpensWhatVersion1Saved(String name) {
        Path saved = Path.of(Outcome.RESOURCES, "saved-version-1", name);
        Estimation opened = Estimation.open(saved);
        assertThat(opened.coefficients()).isNotEmpty().allMatch(each -> Double.isFinite(each.value()));
        assertThat(opened.check(2, 1).toString())
                .startsWith(muster("gof", saved, "--replicates", 2, "--seed", 1)
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow());
    }
}
