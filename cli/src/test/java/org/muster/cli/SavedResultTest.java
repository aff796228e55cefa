package org.muster.cli;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.gof.DiscrepancyStatistic;
import org.muster.analysis.internal.gof.GoodnessOfFit;
import org.muster.analysis.internal.gof.SavedCheck;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.saved.SavedResult;

/** Opens results that an earlier Muster saved, in a copy of their project that each test may move or damage. */
class SavedResultTest {
    /** Never regenerate these files: they stand for those that users have saved. */
    private static final Path VERSION_1 = Path.of(Outcome.RESOURCES, "saved-version-1");

    @TempDir
    private Path root;

    private Path project;

    @BeforeEach
    void copyTheProject() throws IOException {
        project = root.resolve("project");
        try (Stream<Path> files = Files.walk(VERSION_1)) {
            for (Path file : files.toList()) {
                Files.copy(file, project.resolve(VERSION_1.relativize(file)));
            }
        }
        Files.writeString(root.resolve("new.csv"), "elev,habitat,stream,effort\n900,scrub,west,4\n");
    }

    private void edit(String name, UnaryOperator<String> change) throws IOException {
        Path file = project.resolve(name);
        String before = Files.readString(file);
        assertThat(Files.writeString(file, change.apply(before))).content().isNotEqualTo(before);
    }

    private Outcome predict(String result, String parameter) {
        return muster("predict", project.resolve(result), root.resolve("new.csv"), "--parameter", parameter, "--json");
    }

    /** The values were worked out in Python, from the stored estimates, covariance matrices and draws. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nmix      | lambda | 6.76960759 | 1.89568501 | 3.91023229 | 11.71991419
            cjs       | Phi    | 0.66719346 | 0.04987738 | 0.56347071 | 0.75690354
            cjs       | p      | 0.52279226 | 0.04660676 | 0.43169993 | 0.61239326
            posterior | Phi    | 0.73656533 | 0.04915779 | 0.64273024 | 0.82326601
            """)
    void version1KeepsItsPredictions(
            String result, String parameter, double estimate, double se, double lower, double upper) {
        Outcome outcome = predict(result, parameter);

        assertThat(Stream.of("estimate", "se", "lower", "upper")
                        .mapToDouble(key -> outcome.numbers("predictions", key)[0])
                        .toArray())
                .containsExactly(new double[] {estimate, se, lower, upper}, within(1e-8));
    }

    /** Eleven of the 20 values of chi-square in the file, the observed one among them, are at least the observed. */
    @Test
    void version1KeepsItsCheckOfFit() {
        GoodnessOfFit check =
                SavedCheck.beside(SavedResult.open(project.resolve("cjs"))).orElseThrow();

        assertThat(check.succeeded()).isEqualTo(19);
        assertThat(check.of(DiscrepancyStatistic.CHI_SQUARE).pValue()).hasValue(11.0 / 20);
    }

    @Test
    void version1StillKnowsItsDataAndRebuildsItsModel() {
        assertThat(muster("predict", project.resolve("nmix"), "--ahead", 1, "--json")
                        .numbers("abundance", "estimate"))
                .containsExactly(new double[] {71.66272001, 54.83989510, 42.98458260, 34.62995517}, within(1e-8));
        for (String result : List.of("cjs", "posterior")) {
            assertThat(muster("simulate", project.resolve(result), "--seed", 1).out())
                    .startsWith("ch,");
        }
    }

    @Test
    void dataThatWereNamedInFullAreFoundInARenamedProject() throws IOException {
        muster("fit", "cjs", project.resolve("fish.csv").toAbsolutePath(), "--out", project.resolve("fits/plain"));
        Path renamed = Files.move(project, root.resolve("renamed"));

        assertThat(muster("simulate", renamed.resolve("fits/plain"), "--seed", 1)
                        .out())
                .startsWith("ch,");
    }

    @Test
    void dataAreKnownByTheirContent() throws IOException {
        Path fit = project.resolve("nmix");
        Path elsewhere = Files.move(project.resolve("counts.csv"), root.resolve("other.csv"));
        muster("predict", fit).assertRefused("counts.csv, which is not there now", "--data FILE");
        assertThat(muster("predict", fit, "--data", elsewhere).status()).isZero();
        muster("predict", fit, "--data", elsewhere, "--fates", elsewhere).assertRefused("without --fates");

        Path namesake = Files.writeString(project.resolve("counts.csv"), "site,period,count\n");
        muster("predict", fit).assertRefused(namesake + " is not the file");
        muster("predict", fit, "--data", namesake).assertRefused(namesake + " is not the file");
        Files.move(elsewhere, root.resolve("counts.csv"));
        assertThat(muster("predict", fit).status()).isZero();
    }

    @Test
    void dataFromAPipeAreKnownByTheirObservationsAndCoding() throws IOException {
        Path fit = project.resolve("nmix");
        Path counts = project.resolve("counts.csv");
        edit("nmix/fit.json", json -> json.replaceFirst("\"sha256\":\"\\w+\"", "\"sha256\":null"));
        muster("predict", fit).assertRefused("from a pipe", "--data FILE");
        assertThat(muster("predict", fit, "--data", counts).status()).isZero();

        edit("counts.csv", text -> text.replace(",615,", ",616,"));
        muster("predict", fit, "--data", counts).assertRefused("levels and scaling");
        edit("counts.csv", text -> text.replace("S001,2019,1,2,", "S001,2019,1,3,"));
        muster("predict", fit, "--data", counts).assertRefused("not the observations");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cjs/fit.json          | "natural".*       | ''                | not valid JSON
            cjs/fit.json          | "version":1       | "version":2       | Update Muster
            cjs/fit.json          | muster-fit        | muster-gof        | not a saved fit
            cjs/fit.json          | "estimate":       | "guess":          | estimate" is missing
            cjs/fit.json          | "direction":\\[   | "direction":[0,   | does not match the 4 coefficients
            cjs/fit.json          | "groups":null     | "colour":"red"    | "options" cannot be used
            posterior/sample.json | "version":1       | "version":2       | Update Muster
            posterior/sample.json | "chains":2        | "chains":3        | chain-3.csv cannot be read
            posterior/sample.json | "chains":2        | "chains":1        | are not those that
            posterior/chain-2.csv | (?m)^-.*\\n       | ''                | does not hold 20 draws
            posterior/chain-2.csv | (?m)^(-.*,).*     | $1NaN             | are not those that
            """)
    void damageIsNamed(String file, String pattern, String replacement, String message) throws IOException {
        edit(file, text -> text.replaceFirst(pattern, replacement));

        muster("simulate", project.resolve(file).getParent(), "--seed", 1).assertRefused(message);
    }

    @Test
    void theChainsOfAnotherRunAreRefused() throws IOException {
        edit("posterior/chain-2.csv", text -> text.replaceAll("(?m)^(-.*,).*", "$10.5"));

        predict("posterior", "p").assertRefused("mean of p:(Intercept) differs");
    }

    /** Sorting would give each coefficient another's standard error. */
    @Test
    void aFitWhoseKeysWereSortedIsRefused() throws IOException {
        muster("fit", "nmix", project.resolve("counts.csv"), "--out", project.resolve("plain"));
        edit("plain/fit.json", json -> Json.show(sorted(Outcome.parse(json))));

        predict("plain", "lambda").assertRefused("is damaged", "in order");
        muster("predict", project.resolve("plain")).assertRefused("is damaged", "in order");
    }

    private static Value sorted(Value value) {
        return value instanceof Value.Fields(List<Value.Field> fields)
                ? new Value.Fields(fields.stream()
                        .map(field -> new Value.Field(field.name(), sorted(field.value())))
                        .sorted(comparing(Value.Field::name))
                        .toList())
                : value;
    }

    @Test
    void headingsThatLookLikeFormulasAreGuardedAndReadBack() throws IOException {
        edit("fish.csv", text -> text.replace("stream", "=1+1"));
        muster("fit", "cjs", project.resolve("fish.csv"), "Phi ~ `=1+1`", "--out", root.resolve("odd"));
        muster("simulate", root.resolve("odd"), "--seed", 1, "--out", root);

        Path simulated = root.resolve("histories.csv");
        assertThat(simulated).content().startsWith("ch,freq,'=1+1\n");
        assertThat(muster("fit", "cjs", simulated, "Phi ~ `=1+1`").status()).isZero();
    }
}
