package org.muster.models.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.models.internal.design.Designs.design;
import static org.muster.models.internal.design.Designs.etas;

import org.junit.jupiter.api.Test;
import org.muster.data.InputException;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.SampleFrame;

class NewDataTest {
    private static final ModelFrame FITTED = new SampleFrame(3)
            .text("habitat", "forest", "meadow", "forest")
            .numbers("year", 2011, 2012, 2012)
            .numbers("x", 2, 4, 6);

    @Test
    void otherRowsUseTheFittedLevelsAndScaling() {
        ModelFrame other = new SampleFrame(2)
                .text("habitat", "meadow", "forest")
                .numbers("year", 2012, 2012)
                .numbers("x", 10, 4);
        Design design = design(FITTED, "habitat + factor(year) + scale(x)");
        assertThat(etas(design.predictor(other), 1000, 100, 10, 1)).containsExactly(1113, 1010);
    }

    @Test
    void otherRowsNeedNotHaveTheLabelThatAFixNames() {
        ModelFrame other = new SampleFrame(1).text("habitat", "forest");
        assertThat(etas(design(FITTED, "1", "p[habitat==meadow]=0").predictor(other), 7))
                .containsExactly(7);
    }

    @Test
    void missingValuesUnseenLevelsAndInfinitiesAreUnpredictable() {
        ModelFrame other = new SampleFrame(5)
                .text("habitat", "forest", "bog", null, "meadow", "bog")
                .numbers("x", 1, 1, 1, 0, 99);
        Design design = design(FITTED, "habitat + log(x)", "p[x==99]=1");
        assertThat(design.unpredictable(other).stream()).containsExactly(1, 2, 3);
        assertThatThrownBy(() -> design.predictor(other)).hasMessage("row 2 has no habitat");
    }

    @Test
    void anUnseenLevelIsNamedBesideTheKnownOnes() {
        ModelFrame other = new SampleFrame(1).numbers("year", 2013);
        assertThatThrownBy(() -> design(FITTED, "factor(year)").predictor(other))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 0: factor(year) is \"2013\"", "2011, 2012");
    }

    @Test
    void aRowThatNeedsADroppedColumnIsUnpredictable() {
        ModelFrame other =
                new SampleFrame(2).text("habitat", "forest", "meadow").numbers("year", 2011, 2011);
        Design design = design(FITTED, "-1 + habitat:factor(year)");
        assertThat(design.unpredictable(other).stream()).containsExactly(1);
        assertThatThrownBy(() -> design.predictor(other))
                .hasMessageContaining("no estimate for habitatmeadow:factor(year)2011");
    }

    @Test
    void aDesignWithoutCoefficientsPredictsOnlyFixedRows() {
        ModelFrame other = new SampleFrame(2).numbers("year", 2012, 2013);
        assertThat(design(FITTED, "1", "p[year<2013]=0").unpredictable(other).stream())
                .containsExactly(1);
    }
}
