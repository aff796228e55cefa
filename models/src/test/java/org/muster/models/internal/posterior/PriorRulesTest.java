package org.muster.models.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.data.InputException;
import org.muster.models.Priors;

class PriorRulesTest {
    private static final List<String> MOVES = List.of("Psi:AB", "Psi:BA");

    private static PriorRules rules(String... rules) {
        return new PriorRules(Priors.defaults().with(rules));
    }

    @ParameterizedTest
    @CsvSource({
        "*, p:wind, true",
        "p:*, p:wind, true",
        "p:*, Phi:p:wind, false",
        "p:wind, p:windy, false",
        "*:(Intercept), p:(Intercept), true",
        "p:.*, p:wind, false",
        "*:time*:x, p:time2:x, true",
        "ab*ba, aba, false",
        "p:I(k == 1)TRUE, p:I(k == 1)TRUE, true"
    })
    void aPatternFitsWholeNamesAndOnlyItsStarIsSpecial(String pattern, String name, boolean fits) {
        assertThat(PriorRule.parse(pattern + " = flat").matches(name)).isEqualTo(fits);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            normal(0,1)         => expected a pattern
            =normal(0,1)        => expected a pattern
            *=normal(0,1        => expected a pattern
            *=dnorm(0,1)        => no law "dnorm". The laws are normal(location, scale)
            *=student_t(0,1)    => Write student_t(df, location, scale)
            *=normal            => Write normal(location, scale)
            *=normal(0,0)       => the scale must be above 0
            *=exponential(-1)   => the rate must be above 0
            *=normal(a,1)       => the location, "a", is not a finite number
            *=normal(0,1e999)   => is not a finite number
            """)
    void aMalformedRuleIsQuotedWithTheCause(String rule, String cause) {
        assertThatThrownBy(() -> Priors.defaults().with(rule))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("the prior '" + rule + "'", cause);
    }

    @Test
    void theLaterOfAJointPriorAndTheCoefficientsOwnWins() {
        assertThat(rules("*=normal(0,2)", "Psi=dirichlet(3)").dirichlet("Psi", MOVES))
                .map(PriorRules.Dirichlet::concentration)
                .contains(3.0);
        assertThat(rules("Psi=dirichlet(3)", "*=normal(0,2)").dirichlet("Psi", MOVES))
                .isEmpty();
        assertThatThrownBy(() -> rules("Psi=dirichlet(3)", "Psi:AB=flat").dirichlet("Psi", MOVES))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a later rule gives Psi:AB its own");
    }

    @Test
    void theSizeIsReciprocalUnlessTheLastRuleForItIsFlat() {
        assertThat(rules("*=normal(0,2)").isSizeFlat()).isFalse();
        assertThat(rules("N=flat", "*=normal(0,2)").isSizeFlat()).isTrue();
        assertThat(rules("*=flat", "N=reciprocal").isSizeFlat()).isFalse();
    }
}
