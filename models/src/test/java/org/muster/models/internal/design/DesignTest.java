package org.muster.models.internal.design;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.internal.design.Designs.column;
import static org.muster.models.internal.design.Designs.design;
import static org.muster.models.internal.design.Designs.etas;
import static org.muster.models.internal.design.Designs.parameter;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.data.InputException;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.SampleFrame;

class DesignTest {
    private static final ModelFrame SITES = new SampleFrame(5)
            .text("habitat", "bog", "forest", "meadow", "forest", "meadow")
            .numbers("elev", NaN, 1, 2, 3, 0)
            .numbers("perfect", 1, 0, 0, 0, 1)
            .numbers("zero", 0, 0, 0, 0, 0);

    @Test
    void levelsAndMomentsComeFromTheFreeRows() {
        Design design = design(SITES, "habitat + scale(elev)", "p[perfect==1]=1");
        assertThat(design.names()).containsExactly("p:(Intercept)", "p:habitatmeadow", "p:scale(elev)");
        assertThat(etas(design.predictor(), 100, 10, 1))
                .containsExactly(POSITIVE_INFINITY, 99, 110, 101, POSITIVE_INFINITY);
        assertThat(design.predictor().terms()).hasSize(3).allMatch(term -> term.coefficient(0) == Term.NONE);
        assertThat(design.warnings()).isEmpty();
    }

    @Test
    void coefficientsStartWhereTheModelSays() {
        Design design = Design.of(parameter("perfect"), SITES, 2);
        assertThat(etas(design.predictor(), NaN, NaN, 10, 1)).containsExactly(11, 10, 10, 10, 11);
        assertThat(design.coefficientsFor(3)).containsExactly(new double[] {3, 0}, within(1e-14));
    }

    @Test
    void theLastMatchingFixWins() {
        Design design = design(SITES, "1", "p=0", "p[habitat==forest]=0.5");
        assertThat(design.names()).isEmpty();
        assertThat(etas(design.predictor()))
                .containsExactly(NEGATIVE_INFINITY, 0, NEGATIVE_INFINITY, 0, NEGATIVE_INFINITY);
    }

    @Test
    void anUndecidedConditionIsMissingUnlessALaterFixHolds() {
        assertThat(parameter("1", "p[perfect==1]=1", "p[elev>2]=0").incomplete(SITES).stream())
                .containsExactly(0);
        assertThat(parameter("1", "p[elev>2]=0", "p[perfect==1]=1").incomplete(SITES).stream())
                .isEmpty();
        assertThatThrownBy(() -> design(SITES, "1", "p[elev>2]=0")).hasMessage("row 0 has no elev");
    }

    @Test
    void onlyFreeRowsNeedTheCovariatesThatAreInTerms() {
        assertThat(parameter("scale(elev)").incomplete(SITES).stream()).containsExactly(0);
        assertThat(parameter("offset(elev)").incomplete(SITES).stream()).containsExactly(0);
        assertThat(parameter("elev - elev").incomplete(SITES).stream()).isEmpty();
        assertThat(parameter("elev", "p[habitat==bog]=0").incomplete(SITES).stream())
                .isEmpty();
    }

    @Test
    void aFixedRowIsNeverRead() {
        ModelFrame frame = new SampleFrame(3).numbers("known", 1, 0, 0).with("x", row -> {
            assertThat(row).isPositive();
            return row;
        });
        Design design = design(frame, "scale(x) + factor(x) + offset(x)", "p[x>5]=0", "p[known==1]=1");
        assertThat(design.unpredictable(frame).stream()).isEmpty();
    }

    @Test
    void columnsOfZerosAndContrastsOfOneLevelAreLeftOut() {
        assertThat(design(SITES, "zero + factor(zero) * perfect").names())
                .containsExactly("p:(Intercept)", "p:perfect");
        assertThat(design(SITES, "-1 + factor(zero)").names()).containsExactly("p:factor(zero)0");
    }

    @Test
    void numbersThatPrintAlikeShareALevel() {
        Design design = design(new SampleFrame(5).numbers("x", 0.3, 0.1 + 0.2, 0.0, -0.0, 100_000), "factor(x)");
        assertThat(design.names()).containsExactly("p:(Intercept)", "p:factor(x)0.3", "p:factor(x)100000");
        assertThat(column(design, 1)).containsExactly(1, 1, 0, 0, 0);
    }

    @Test
    void fixesAndFormulasWithoutEffectAreReported() {
        assertThat(design(SITES, "1", "p[perfect==2]=1").warnings())
                .containsExactly("The fix 'p[perfect == 2] = 1' matches no row, so it has no effect.");
        assertThat(design(SITES, "scale(elev) * habitat", "p=1").warnings())
                .containsExactly("p is fixed everywhere, so the formula 'p ~ scale(elev) * habitat' has no effect.");
        assertThat(design(SITES, "1", "p=1").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            elev                 => row 0 has no elev
            elve                 => In the formula 'p ~ elve': there is no variable "elve". Did you mean "elev"? Available: habitat, elev, perfect, zero.
            perfect - wind       => there is no variable "wind". Available
            log(perfect)         => row 1: log(perfect) is -Infinity
            offset(log(perfect)) => row 1: log(perfect) is -Infinity
            scale(1/perfect)     => row 1: 1/perfect is Infinity
            factor(log(perfect)) => row 1: factor(log(perfect)) is undefined
            scale(zero + 0.1)    => cannot be scaled
            log(habitat)         => habitat is text or a factor
            I(perfect * 1e200):I(perfect * 1e201) => row 0: in the formula
            """)
    void anErrorSaysWhereAndWhat(String formula, String message) {
        assertThatThrownBy(() -> design(SITES, formula))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void twoCoefficientsCannotShareAName() {
        ModelFrame frame = new SampleFrame(2).text("time", "1", "2").numbers("time2", 3, 4);
        assertThatThrownBy(() -> design(frame, "time + time2")).hasMessageContaining("would be named time2");
    }

    @Test
    void twoThousandCoefficientsAreTheMost() {
        ModelFrame frame = new SampleFrame(5_000).with("id", row -> row);
        assertThat(design(frame, "factor(id %% 2000)").names()).hasSize(2_000);
        assertThatThrownBy(() -> design(frame, "factor(id %% 2000) + id")).hasMessageContaining("2000 coefficients");
        assertThatThrownBy(() -> design(frame, "factor(id)")).hasMessageContaining("2000 coefficients");
    }

    @Test
    void theLongestExpressionFitsOnTheStack() {
        Design design = design(SITES, "I(" + "perfect + ".repeat(500) + "perfect)");
        assertThat(column(design, 1)).containsExactly(501, 0, 0, 0, 501);
    }
}
