package org.muster.models.internal.capture.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.models.Specification;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.capture.Heterogeneity;
import org.muster.models.internal.spec.Keyword;

class CaptureFamilyTest {
    private final Histories histories;

    CaptureFamilyTest(@TempDir Path folder) throws IOException {
        histories = Histories.read(Files.writeString(folder.resolve("birds.csv"), "ch\n1010\n1000\n0010\n"));
    }

    @Test
    void everyConstantNamesARegisteredFamily() {
        assertThat(Specification.families()).containsAll(Keyword.all(Family.values()));
    }

    @Test
    void aBuilderMakesTheSpecificationWithItsDefaultsAndWithoutUnitIntervals() {
        CaptureModel model = CaptureModel.of(Family.CLOSED, histories)
                .heterogeneity(Heterogeneity.MIXTURE)
                .intervals(1, 1, 1)
                .build();
        assertThat(model.specification().options())
                .isEqualTo(Map.of(
                        "heterogeneity", "mixture", "classes", "2", "conditional", "false", "occasions", "false"));
        assertThat(model.specification().build(histories).specification()).isEqualTo(model.specification());
    }

    @Test
    void unitIntervalsOfTheWrongNumberAreRefused() {
        Specification specification = Specification.of("cjs").with("intervals", "1,1");
        assertThatThrownBy(() -> specification.build(histories))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("this model needs 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cjs | emigration | random      | Only the robust, barker and burnham models have emigration.
            cjs | classes    | 3           | Only the closed and robust models have heterogeneity and classes.
            cjs | per-capita | true        | Only the js model has per-capita births.
            js  | drifting   | mass        | Only the cjs model can have a drifting covariate.
            cjs | law        | random-walk | ‹law› is that of a drifting covariate.
            """)
    void anOptionWithoutAUseIsRefused(String family, String option, String value, String message) {
        Specification specification = Specification.of(family).with(option, value);
        assertThatThrownBy(() -> specification.build(histories))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aModelNeedsHistoriesAndAFamilyOfThem() {
        assertThatThrownBy(() -> Specification.of("cjs").build()).hasMessageContaining("needs capture histories");
        assertThatThrownBy(() -> CaptureModel.from(Specification.of("nmix"), histories))
                .hasMessage("nmix is not a model of capture histories.");
    }
}
