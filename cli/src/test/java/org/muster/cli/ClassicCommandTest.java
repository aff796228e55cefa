package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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

class ClassicCommandTest {
    private static final String CONFORMANCE = Outcome.RESOURCES + "conformance/";

    @TempDir
    private Path folder;

    private Path file(String rows) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), rows.replace(' ', '\n'));
    }

    @Test
    void jollyAndSebersFormulasAreTheMaximumOfTheLikelihoodWithLosses() throws IOException {
        Path data = file("ch,freq 1000,90 1100,31 1010,14 1001,6 1110,12 1101,5 1011,7 1111,4 0100,70 0110,25 0101,11"
                + " 0111,9 0010,80 0011,33 0001,60 1100,-8 0110,-6 0100,-5");
        Outcome closed = muster("classic", "jolly-seber", data, "--json");
        Outcome fit = muster("fit", "cjs", data, "Phi ~ -1 + time", "p ~ -1 + time", "--fix", "p[time==4]=1", "--json");
        for (String name : new String[] {"Phi:time1", "Phi:time2", "p:time2", "p:time3"}) {
            String[] path = name.split(":time", -1);
            double chance = 1 / (1 + Math.exp(-fit.number("coefficients", name, "estimate")));
            double error = chance * (1 - chance) * fit.number("coefficients", name, "se");
            assertThat(closed.number(path[0], path[1], "estimate")).as(name).isCloseTo(chance, within(1e-5));
            assertThat(closed.number(path[0], path[1], "se")).as(name).isCloseTo(error, within(1e-5));
        }
    }

    @Test
    void aColumnOfMarksIsDoubtedOnlyIfItContradictsTheOthers() throws IOException {
        Path agreeing = file("n;m;u;M;mark_fraction 20;0;20;0;0 20;4;16;20;0.2 20;3;0;36;0.15");
        assertThat(muster("classic", "schnabel", agreeing).err()).isEmpty();
        Path partlyMarked = file("n;m;new_marks 120;0;100 80;20;0");
        muster("classic", "chapman", partlyMarked, "--json").assertWarned("the column new_marks was not used");
    }

    @Test
    void textJsonAndFileAgreeUnderAFilesOwnHeadings() throws IOException {
        Path data = file("Pond Day;Caught;Tagged 1;50;0 2;30;4");
        String columns = "--columns=captures=caught,recaptures=Tagged";
        Outcome text = muster("classic", "petersen", data, columns, "--out", folder.resolve("out"));
        assertThat(text.out()).contains("375.0", "Animals seen: 76", "Columns not used: Day.");
        assertThat(Files.readString(folder.resolve("out/estimates.csv")))
                .startsWith("parameter,occasion,estimate,se,lower,upper\nN,,375.0,");
        Outcome json = muster("classic", "petersen", data, columns, "--json");
        assertThat(json.number("N", "estimate")).isEqualTo(375);
        json.assertWarned("Use chapman");
    }

    @Test
    void whatDoesNotExistIsNull() throws IOException {
        Path data = file("n,m 50,0 30,0");
        Outcome outcome = muster("classic", "schnabel", data, "--json");
        assertThat(outcome.json("N", "estimate")).isEqualTo(Value.ABSENT);
        outcome.assertWarned("No animal was recaptured");
        assertThat(muster("classic", "schnabel", data).out()).contains("none", "to infinity");
    }

    @Test
    void theGroupsOfAMarkFileArePooled() throws IOException {
        Path data = Files.writeString(folder.resolve("t.inp"), "10 20 10 1.5;\n11 3 7 2;\n01 15 5 3;\n");
        Outcome outcome = muster("classic", "petersen", data, "--groups=sex=M,F", "--covariates=mass", "--json");
        assertThat(outcome.number("N", "estimate")).isEqualTo(40 * 30 / 10.0);
    }

    @Test
    void barkersEstimatorsGiveHisTable39() {
        Outcome outcome = muster("classic", "barker", CONFORMANCE + "published/barker-table-3-5.csv", "--json");
        assertThat(outcome.number("S", "1", "estimate")).isCloseTo(0.5820, within(5e-5));
        assertThat(outcome.number("p", "2", "se")).isCloseTo(0.0159, within(5e-5));
        assertThat(outcome.number("theta", "3", "estimate")).isCloseTo(0.8990, within(5e-5));
        assertThat(outcome.number("f", "4", "estimate")).isCloseTo(0.1070, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        schnabel | n,m 5,0 20,6 | line 3, column m: recaptures is 6, which is more than the 5 marked
        schnabel | n,m 50,0 5,6 | line 3, column m: recaptures is 6, which is more than the 5 captures
        schnabel | n,m 50,1 5,1 | line 2, column m
        schnabel | n,m 50,0 5,-1 | line 3, column m: "-1" is not a count
        schnabel | n,m 50,0 5.5,1 | line 3, column n: "5.5" is not a count
        schnabel | n,m 50,0 5, | line 3, column m: the cell is blank
        schnabel | n,m 50,0 5,1,7 9,2 | line 3
        schnabel | n,m,R 50,0,51 5,1,5 | line 2, column R
        schnabel | n,m,R,losses 50,0,48,1 5,1,5,0 | it must be 49
        schnabel | day,n,m 1,50,0 2,20,3 Total,70,3 | line 4
        schnabel | occasion,n,m 2,50,0 1,20,3 | in order of time
        schnabel | occasion,n,m 1,50,0 2,20,3 ,70,3 | line 4, column occasion: the cell is blank
        schnabel | n,m 0,0 20,0 | say nothing
        schnabel | captures,tagged 5,0 20,1 | no column named recaptures
        schnabel | a,b 5,0 20,1 | --columns captures=NAME
        schnabel | ch 110 1.1 | line 3: the history 1.1 has a "."
        schnabel | ch,freq 110,2.5 | whole number
        schnabel | ch 110 000 | line 3
        petersen | n,m 5,0 5,1 5,1 | needs 2 occasions
        jolly-seber | n,m 5,0 5,1 5,1 | no column named r
        jolly-seber | n,m,r 5,0,6 5,1,0 5,5,0 | line 2, column r
        jolly-seber | n,m,r 5,0,1 5,2,1 5,0,0 | line 3, column m
        jolly-seber | n,m,r 5,0,3 5,1,1 5,1,0 | the sum of r is 2 more
        jolly-seber | n,m,r,z 5,0,2, 5,1,1,2 5,2,, | line 3, column z
        jolly-seber | n,m2,m3 5,1,1 5,1,1 5,, | line 3, column m2
        jackknife | times,animals 1,20 3,4 | line 3, column times
        jackknife | ch,freq 110,-2 011,4 | lost on capture
        barker | n,m 5,0 5,1 | need histories
        lincoln | n,m 5,0 5,1 | Choose one of petersen
        """)
    void whatNoStudyCouldGiveIsRefusedWhereItIs(String estimator, String rows, String words) throws IOException {
        muster("classic", estimator, file(rows)).assertRefused(words);
    }

    @Test
    void whatWouldChangeTheEstimateInSilenceIsWarnedOf() throws IOException {
        muster("classic", "schnabel", file("n,m,Released 50,0,30 40,5,20"), "--json")
                .assertWarned("The column Released");
        muster("classic", "schnabel", file("n,m 50,0 40,5 45,9 135,14"), "--json")
                .assertWarned("line 5 was taken");
        assertThat(muster("classic", "schnabel", file("n,m,R,dead 50,0,49,1 40,5,40,0 90,6,90,0"), "--json")
                        .json("warnings"))
                .isEqualTo(new Value.Items(List.of()));
    }

    @Test
    void occasionsUnderAFilesOwnHeadingMustBeInOrder() throws IOException {
        muster("classic", "schnabel", file("Trip,n,m 1,50,0 3,40,5 2,45,9"), "--columns=occasion=trip")
                .assertRefused("line 4, column Trip");
    }

    @Test
    void theHelpOffersOnlyFlagsThatServe() {
        assertThat(muster("classic", "--help").out())
                .contains("--sheet", "captures=Caught")
                .doesNotContain("--fates", "--occasions", "--periods");
        assertThat(muster("summary", "--help").out())
                .contains("--sheet", "--periods")
                .doesNotContain("--fates", "--occasions");
    }

    @Test
    void aFlagThatWouldDoNothingIsRefused() {
        Stream.of("--bias-corrected", "--periods=2", "--groups=sex=M,F")
                .forEach(flag -> muster("classic", "schnabel", "../examples/pond.csv", flag)
                        .assertRefused(flag.split("=", 2)[0]));
    }
}
