package org.muster.models.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.muster.models.Specification;
import org.muster.models.internal.registry.Families;

class UsedColumnsTest {
    @Test
    void countsUseTheNamesInFormulasAndFixes() {
        Specification model = Specification.of("nmix")
                .withFormulas("lambda ~ I(elev^2) + `tree cover` + (1|region)")
                .withFixes("p[sky=='rain']=0");

        assertThat(used(model, "elev", "elev2", "Elev", "tree cover", "tree", "region", "sky", "rain"))
                .containsExactly("elev", "tree cover", "region", "sky");
    }

    @Test
    void historiesAlsoUseAColumnForEachOccasion() {
        assertThat(used(
                        Specification.of("cjs").withFormulas("p ~ mass + x1"),
                        "mass",
                        "mass12",
                        "massive",
                        "x",
                        "x2",
                        "x13",
                        "7"))
                .containsExactly("mass", "mass12", "x13");
    }

    @Test
    void optionsNameColumnsToo() {
        assertThat(used(Specification.of("cjs").with("drifting", "length"), "length1", "mass1"))
                .containsExactly("length1");
        assertThat(used(Specification.of("closed").with("population", "the pond"), "the pond", "sex"))
                .containsExactly("the pond");
    }

    @Test
    void aConditionalLikelihoodOrAFaultyFormulaKeepsEverything() {
        assertThat(used(Specification.of("closed").with("conditional", true), "sex"))
                .containsExactly("sex");
        assertThat(used(Specification.of("nmix").withFormulas("p ~ $wind"), "wind"))
                .containsExactly("wind");
    }

    private static List<String> used(Specification model, String... columns) {
        return Stream.of(columns)
                .filter(Families.named(model.family()).usedColumns(model))
                .toList();
    }
}
