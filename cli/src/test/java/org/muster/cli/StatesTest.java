package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.AT;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.json.Value;

class StatesTest {
    @Test
    void theTextShowsTheFirstRowsAndTheJsonHasAll() {
        assertThat(muster("states", "nmix", COUNTS, "--at", AT).out())
                .contains("S006", "684 more rows", "--out DIR")
                .doesNotContain("S007");
        Outcome states = muster("states", "nmix", COUNTS, "--at", AT, "--json");
        assertThat(states.keys()).containsExactly("data", "K", "backend", "warnings", "totals", "abundance");
        assertThat(states.keys("totals", "2019")).containsExactly("sites", "mean", "sd");
        assertThat(states.items("abundance")).hasSize(120 * 6);
    }

    @Test
    void billionsOfAnimalsAreGivenInFullAndNoKIsShownAsALimit(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("counts.csv"), "site,period,count\nA,1,100000000\n");

        Outcome states = muster("states", "nmix", file, "--fix=lambda=1e10", "--fix=p=0.01", "--out", folder);

        assertThat(states.out()).doesNotContainPattern("(?m)^K ").contains(" 10000000000.00 ");
        // The unseen are Poisson with mean 9.9e9, whose 97.5% quantile is 195,014 above that.
        assertThat(Files.readAllLines(folder.resolve("abundance.csv")).getLast())
                .matches(".*,999980498\\d,1000019501\\d");
    }

    @Test
    void withoutCoefficientsItFitsFirst() {
        Outcome states = muster("states", "nmix", COUNTS, "--json");
        Outcome atFit = muster(
                "states",
                "nmix",
                COUNTS,
                "--json",
                "--at",
                muster("fit", "nmix", COUNTS, "--json").out());
        assertThat(states.json("fit", "converged")).isEqualTo(Value.of(true));
        assertThat(states.number("totals", "2024", "mean"))
                .isCloseTo(atFit.number("totals", "2024", "mean"), within(1e-3));
    }

    @Test
    void aKThatIsTooSmallGivesOneWarningWithOrWithoutAFit() {
        assertThat(muster("states", "nmix", COUNTS, "--K", 14).err())
                .contains("K = 14")
                .hasLineCount(1);
        assertThat(muster("states", "nmix", COUNTS, "--K", 14, "--at", AT).err())
                .contains("K = 14")
                .hasLineCount(1);
    }

    /** The animals that one visit misses are Poisson with mean λ(1 − p), here 1.5. */
    @Test
    void aSiteKeepsItsNameWhichReachesNoTerminalRaw(@TempDir Path folder) throws IOException {
        String name = "Zürich\033[2J\u009b\177";
        Path file = Files.writeString(folder.resolve("counts.csv"), "site,period,count\n" + name + ",1,2\n");
        Outcome text = muster("states", "nmix", file, "--fix=lambda=3", "--fix=p=0.5");
        assertThat(text.out()).contains("Zürich\\u001b[2J\\u009b\\u007f       1  3.50     3        2 to 6");

        Outcome json = muster("states", "nmix", file, "--fix=lambda=3", "--fix=p=0.5", "--json");
        assertThat(json.out().strip().chars()).noneMatch(Character::isISOControl);
        var site = (Value.Fields) json.items("abundance").getFirst();
        assertThat(site.get("site")).isEqualTo(Value.of(name));
        assertThat(site.fields())
                .extracting(Value.Field::name)
                .containsExactly("site", "period", "mean", "sd", "mode", "lower", "upper");
    }
}
