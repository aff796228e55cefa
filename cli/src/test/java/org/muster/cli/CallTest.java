package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.AT;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.muster;
import static org.muster.cli.Outcome.musterInto;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.analysis.internal.json.Value;

class CallTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fot                                     | "fot" is not a command
            fit nmix                                | DATA
            fit cmr DATA                            | no model named "cmr"
            fit nmix absent.csv                     | absent.csv does not exist
            fit nmix @pom.xml                       | @pom.xml does not exist
            fit nmix DATA --fates absent.csv        | absent.csv does not exist
            fit nmix DATA --k 40                    | has no flag --k
            fit nmix DATA --K                       | --K
            fit nmix DATA --K 4.5                   | "4.5" is not a whole number
            fit nmix DATA --K -1                    | out of range
            fit nmix DATA --K 3                     | counts.csv line
            fit nmix DATA --K 30 --K 40             | --K is given more than once
            fit nmix DATA --dynamics rickers        | constant, notrend, autoreg, trend, ricker, gompertz
            fit nmix DATA --initial normal          | poisson, negbin, zip, scale
            fit nmix DATA --start 2019              | study, site
            fit nmix DATA --immigration             | immigration cannot be told from recruitment
            fit nmix DATA --backend abacus          | no back end named "abacus"
            fit nmix DATA --threads 0               | --threads cannot be 0
            fit nmix DATA --starts 0                | --starts: The number of starts must be from 1
            fit nmix DATA p~rain                    | rain
            fit nmix DATA phi~1                     | phi
            fit nmix DATA p~(wind                   | p~(wind
            fit nmix DATA --fix p=0                 | counts.csv line
            loglik nmix DATA                        | --at is needed
            """)
    void aWrongCallIsRefusedWithItsCause(String call, String cause) {
        muster((Object[]) call.replace("DATA", COUNTS).split(" ")).assertRefused(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit cjs DATA --K 30                     | cjs takes no --K, which is among the flags of nmix
            states js DATA --dynamics trend         | js takes no --dynamics, which is among the flags of nmix
            fit nmix DATA --intervals 1,2           | --intervals, which is among the flags of cjs, multistate
            loglik nmix DATA --histories            | --histories, which is among the flags of cjs, multistate
            fit cjs DATA --histories                | has no flag --histories
            fit cjs DATA --intervals 1,x            | "x" is not a number
            fit cjs DATA --intervals 1,2            | needs 4
            fit cjs DATA --intervals 1,0,1,1        | positive
            fit cjs DATA --population stream        | Only the js, closed and robust models
            fit js DATA --population river          | river
            fit cjs DATA --emigration markov        | barker and burnham
            fit barker DATA --emigration often      | random, permanent, markov
            fit cjs DATA --groups Male,Female       | sex=Male,Female
            fit cjs DATA --covariates mass          | Leave out --groups and --covariates
            fit cjs ../examples/birds.inp           | --groups
            fit cjs DATA --occasions absent.csv     | absent.csv does not exist
            fit cjs DATA --fix p=0                  | streams.csv line 2
            """)
    void aWrongCallOfACaptureModelIsRefusedWithItsCause(String call, String cause) {
        muster((Object[]) call.replace("DATA", Outcome.STREAMS).split(" ")).assertRefused(cause);
    }

    @Test
    void aBadCellIsRefusedWithItsPlaceAndWithoutControlCharacters(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a\033[2J.csv"), "site,period,count\nA,1,-3\n");
        muster("fit", "nmix", file).assertRefused("a\\u001b[2J.csv line 2, column count");
    }

    @Test
    void noArgumentsGiveTheHelpAsAnError() {
        muster().assertRefused("Usage:", "Examples:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "fit --help", "loglik -h", "states nmix --help", "sample --help"})
    void helpHasExamplesAndFitsATerminal(String call) {
        Outcome help = muster((Object[]) call.split(" "));
        assertThat(help.status()).isZero();
        assertThat(help.out()).contains("Examples:\n  muster ");
        assertThat(help.out().lines()).allMatch(line -> line.length() <= 80);
    }

    @Test
    void theVersionIsThatOfTheBuild() {
        assertThat(muster("--version").out()).matches("muster \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @Test
    void formulasAndFlagsMixInAnyOrder() {
        Outcome mixed = muster("fit", "--json", "nmix", "--K", 30, COUNTS, "p~wind", "--initial", "zip", "lambda~elev");
        Outcome plain = muster("fit", "nmix", COUNTS, "lambda~elev", "p~wind", "--initial", "zip", "--K", 30, "--json");
        assertThat(mixed.status()).isZero();
        assertThat(mixed.keys("coefficients")).isEqualTo(plain.keys("coefficients"));
        assertThat(mixed.json("options")).isEqualTo(plain.json("options"));
    }

    @Test
    void theLastBackendAndThreadsWin() {
        Outcome outcome = muster(
                "loglik",
                "nmix",
                COUNTS,
                "--at",
                AT,
                "--backend=simd",
                "--threads=0",
                "--backend=scalar",
                "--threads=1");
        assertThat(outcome.out()).contains("scalar, 1 thread\n");
    }

    @Test
    void theDefaultBackendIsSimd() {
        assertThat(muster("loglik", "nmix", COUNTS, "--at", AT, "--json", "--json")
                        .json("backend"))
                .isEqualTo(Value.of("simd"));
    }

    @Test
    void aClosedPipeIsQuiet() {
        assertThat(versionInto(new IOException("Broken pipe"))).isEqualTo(new Outcome(1, "", ""));
    }

    @Test
    void aFailedWriteIsAFailure() {
        Outcome outcome = versionInto(new IOException("No space left on device"));
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("Standard output", "No space left");
    }

    @Test
    void runningOutOfMemoryGivesTheCure() {
        Outcome outcome = versionInto(new OutOfMemoryError());
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err())
                .contains("Out of memory", "MUSTER_JAVA_OPTS=-Xmx")
                .hasLineCount(1);
    }

    @Test
    void aDefectIsReportedOnOneLine() {
        Outcome outcome = versionInto(new IllegalStateException("oops"));
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("Please report", "oops").hasLineCount(1);
    }

    @Test
    void aFlagInTheWrongCaseIsAnsweredWithTheRightOne() {
        muster("fit", "nmix", COUNTS, "--k", 50).assertRefused("no flag --k, but it has --K");
    }

    @Test
    void aFormulaThatTheShellSplitIsAnsweredWithQuotes() {
        muster("fit", "nmix", COUNTS, "lambda", "/home/ann", "elev").assertRefused("in quotes");
    }

    @Test
    void aFixWithoutItsFlagIsAnsweredWithTheFlag() {
        muster("fit", "nmix", COUNTS, "--fix", "gamma=0", "omega=1").assertRefused("'omega=1'", "its own --fix");
    }

    private static Outcome versionInto(Throwable failure) {
        var failing = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                switch (failure) {
                    case IOException checked -> throw checked;
                    case Error error -> throw error;
                    default -> throw (RuntimeException) failure;
                }
            }
        };
        return musterInto(failing, "--version");
    }
}
