package org.muster.models.internal.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.models.internal.design.Designs.design;
import static org.muster.models.internal.design.Designs.etas;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.data.InputException;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.frame.SampleFrame;

class RandomEffectTest {
    private static final SampleFrame DATA = new SampleFrame(5)
            .numbers("site", 10, 2, 2, 7, 10)
            .text("river", "B", "A", "A", "B", "B")
            .numbers("year", 1, 1, 2, 1, 2)
            .numbers("x", 1, 2, 3, 4, 5);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            (1|site)               => (Intercept) site[2] site[7] site[10]
            0 + (1|river:year)     => river:year[A:1] river:year[A:2] river:year[B:1] river:year[B:2]
            (1|river/site) - 1     => river[A] river[B] river:site[A:2] river:site[B:7] river:site[B:10]
            (0 + x|river) + x      => (Intercept) x x|river[A] x|river[B]
            0 + (x||river)         => river[A] river[B] x|river[A] x|river[B]
            (1|river) + (1|river)  => (Intercept) river[A] river[B]
            0 + (1|factor(year))   => factor(year)[1] factor(year)[2]
            """)
    void thereIsAnEffectForEachLevelThatOccurs(String rightSide, String names) {
        assertThat(String.join(" ", design(DATA, rightSide).names())).isEqualTo("p:" + names.replace(" ", " p:"));
    }

    @Test
    void eachRowGainsItsLevelsEffects() {
        Design design = design(DATA, "x + (1|site) + (0 + x|river)");
        assertThat(etas(design.predictor(), 1000, 100, 2, 7, 10, 0.5, 0.25))
                .containsExactly(1110.25, 1203, 1303.5, 1408, 1511.25);
    }

    @Test
    void aFixedRowHasNoEffectAndGivesNoLevel() {
        Design design = design(DATA, "(1|site)", "p[x >= 4]=0.5");
        assertThat(design.names()).containsExactly("p:(Intercept)", "p:site[2]", "p:site[10]");
        assertThat(etas(design.predictor(), 100, 2, 10)).containsExactly(110, 102, 102, 0, 0);
    }

    @Test
    void byGivesEachOfItsLevelsADeviation() {
        RandomEffect effect = design(DATA, "(1|gr(site, by = river))").effects().getFirst();
        assertThat(effect.deviations()).containsExactly("p:sd(site)[A]", "p:sd(site)[B]");
        assertThat(IntStream.range(0, 3).map(effect::deviationOf)).containsExactly(0, 1, 1);
    }

    @Test
    void otherRowsKeepKnownEffectsAndScalingButHaveNoneForANewLevel() {
        Design design = design(DATA, "0 + (0 + scale(year)|site)");
        SampleFrame known = new SampleFrame(1).text("site", "10").numbers("year", 2);
        assertThat(design.predictor(known).value(0, new double[] {2, 7, 10}))
                .isEqualTo(design.predictor().value(4, new double[] {2, 7, 10}));
        SampleFrame other = new SampleFrame(3).numbers("site", 7, 8, Double.NaN).numbers("year", 2, 2, 2);
        assertThat(design.unpredictable(other).stream()).containsExactly(1, 2);
        assertThatThrownBy(() ->
                        design.predictor(new SampleFrame(1).numbers("site", 8).numbers("year", 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 0", "no effect for site = 8");
    }

    @Test
    void withoutItsEffectsADesignNeedsNoGroups() {
        Design design = design(DATA, "(1|site) - 1 + x").withoutEffects();
        assertThat(etas(design.predictor(new SampleFrame(1).numbers("x", 3)), 2))
                .containsExactly(6);
    }

    @Test
    void aHundredThousandEffectsAreOneTermAndStayOutOfTheBasis() {
        int levels = 100_000;
        Design design = design(new SampleFrame(levels).with("site", row -> levels - row), "(1|site)");
        assertThat(design.names()).hasSize(levels + 1).endsWith("p:site[100000]");
        assertThat(design.predictor().terms()).hasSize(2);
        assertThat(design.basis()).hasDimensions(1, 1);
        assertThat(design.referencePoints()).hasSize(1);
    }

    @Test
    void aSingleLevelIsWarnedOf() {
        assertThat(design(DATA, "(1|river)", "p[river == B]=1").warnings())
                .singleElement()
                .asString()
                .contains("p:sd(river)", "single level");
    }

    @Test
    void aFormulaPrintsItsEffectsAsTheyRead() {
        Formula formula = Formula.parse("p~(1|gr(a:b,by=a))+(1+x||g)+(1|gr)+(1|gr(c))");
        assertThat(formula).hasToString("p ~ (1 | gr(a:b, by = a)) + (1 + x || g) + (1 | gr) + (1 | c)");
        assertThat(Formula.parse(formula.toString())).isEqualTo(formula);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            (x|site)                         => correlated effects, which are not supported. For independent ones write (x || site)
            (0 + river|site)                 => river is a factor
            (0|site)                         => nothing before its bar
            (1|1)                            => names no variable
            (1|sit)                          => Did you mean "site"?
            1|site                           => within its own parentheses
            (1|site|river)                   => has one bar
            x:(1|site)                       => can only be added
            x - (1|site)                     => can only be added
            ((1|river)|site)                 => cannot hold an offset or another random effect
            (1|gr(site, cov = x))            => the only option of gr() is by
            (1|gr(site, by = x + year))      => by must be one factor
            (1|gr(year, by = river))         => Write gr(river:year, by = river)
            (1|site) + (1|gr(site, by = river)) => two random effects would be named p:site[2]
            (1|log(year - 1))                => row 0: the formula
            (0 + log(year - 1)|site)         => needs a finite number
            (0 + I(0 * x)|site)              => is 0 in every row
            """)
    void aBadEffectIsRefusedWithItsCause(String rightSide, String cause) {
        assertThatThrownBy(() -> design(DATA, rightSide))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
