package org.muster.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.analysis.Fixtures.collars;
import static org.muster.analysis.Fixtures.knownFate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.ReadOptions;
import org.muster.data.Sheet;
import org.muster.inference.Sampler;
import org.muster.models.Model;
import org.muster.models.Priors;
import org.muster.models.nmix.NMixture;

class SavingTest {
    @TempDir
    Path folder;

    @Test
    void aFitOpensWithItsModelAndEveryNumber() throws IOException {
        Estimation fit = knownFate("S ~ sex").fit();
        fit.save(folder);
        Estimation opened = Estimation.open(folder);
        assertThat(opened.toJson()).isEqualTo(fit.toJson());
        assertThat(opened.specification().formulas()).containsExactly("S ~ sex");
        assertThat(opened.naturalValues()).isEqualTo(fit.naturalValues());
        assertThat(opened.toString()).contains("S (sex = M): 0.600");
        assertThat(opened.table("coefficients"))
                .hasToString(fit.table("coefficients").toString());
    }

    @Test
    void aPosteriorThatKeptNoFilesIsSavedWithItsChainsAndCanBeCopied() throws IOException {
        Estimation posterior =
                knownFate("S ~ sex").sample(Sampler.nuts().chains(2).draws(50), Priors.defaults());
        posterior.save(folder.resolve("first"));
        Estimation.open(folder.resolve("first")).save(folder.resolve("second"));
        Estimation copy = Estimation.open(folder.resolve("second"));
        Sheet males = Sheet.of(Columns.named("new").with("sex", new String[] {"M"}));
        assertThat(copy.predict(males).estimates())
                .isEqualTo(posterior.predict(males).estimates());
        assertThat(folder.resolve("second/posterior-states.csv"))
                .hasSameTextualContentAs(folder.resolve("first/posterior-states.csv"));
    }

    @Test
    void dataFromArraysMustBeGivenAgainAndMustBeTheSame() throws IOException {
        Estimation fit = knownFate("S ~ 1").fit();
        fit.save(folder);
        Estimation opened = Estimation.open(folder);
        assertThatThrownBy(() -> opened.check(5, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from memory");
        assertThat(opened.withData(collars()).check(5, 1).toJson())
                .isEqualTo(fit.check(5, 1).toJson());
        Histories others = Histories.of(Columns.named("others").with("ch", new String[] {"10", "11"}));
        assertThatThrownBy(() -> opened.withData(others)).hasMessageContaining("not the observations");
    }

    @Test
    void aFileIsReadAgainWithTheOptionsThatItWasReadWith() throws IOException {
        Path file = Files.writeString(folder.resolve("counts.csv"), "Plot;year;Birds\nA;1;1\nB;1;2\nC;1;4\nD;1;5\n");
        // The last is for a file that this model lacks.
        ReadOptions options = ReadOptions.defaults()
                .withColumn("site", "Plot")
                .withColumn("count", "Birds")
                .withColumn("id", "Collar");
        Model model = NMixture.of(Counts.read(file, options))
                .fix("p=1", "gamma=0", "omega=0.5")
                .build();
        Analysis.of(model).fit().save(folder);
        Estimation opened = Estimation.open(folder);
        assertThat(opened.abundance(0).estimates().getFirst().value()).isCloseTo(12, within(1e-4));

        assertThatThrownBy(() -> opened.simulate(1, 1).save(folder, true))
                .hasMessageContaining("would replace the data");
        assertThat(file).content().startsWith("Plot;");
    }

    @Test
    void anEarlierResultIsReplacedOnlyWithLeave() throws IOException {
        knownFate("S ~ 1").fit().save(folder);
        Estimation other = knownFate("S ~ sex").fit();
        assertThatThrownBy(() -> other.save(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("exists already");
        assertThat(Estimation.open(folder).coefficients()).hasSize(1);
        other.save(folder, true);
        assertThat(Estimation.open(folder).coefficients()).hasSize(2);
    }
}
