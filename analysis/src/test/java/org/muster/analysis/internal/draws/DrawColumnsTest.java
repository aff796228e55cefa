package org.muster.analysis.internal.draws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DrawColumnsTest {
    @Test
    void headingsHoldNothingThatAReaderWouldTakeForAnIndexOrAStatistic() {
        List<String> names = List.of("p:(Intercept)", "p:I(x^2.5)", "p:habitatforêt", "p:a__", "p:b,=cmd()\n#");
        assertThat(new DrawColumns(names, _ -> false).headings())
                .containsExactly("p_Intercept", "p_I_x_2_5", "p_habitatforet", "p_a", "p_b_cmd");
    }

    @Test
    void namesThatSimplifyAlikeGetDifferentHeadings() {
        List<String> names = List.of("p:h森", "p:h川", "p:h_2", "p:h[a]");
        assertThat(new DrawColumns(names, i -> i == 3).headings())
                .containsExactly("p_h", "p_h_2", "p_h_2_2", "p_h_3.1");
    }

    @Test
    void eachTermsEffectsAreOneVector() {
        List<String> names = List.of("p:site[7]", "p:site[x[1]]", "Phi:site[7]", "p:sd(site)[A]");
        assertThat(new DrawColumns(names, i -> i < 3).headings())
                .containsExactly("p_site.1", "p_site.2", "Phi_site.1", "p_sd_site_A");
    }
}
