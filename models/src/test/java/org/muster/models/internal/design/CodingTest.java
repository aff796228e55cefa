package org.muster.models.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.models.internal.design.Designs.etas;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.internal.effects.RandomEffect;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.SampleFrame;

class CodingTest {
    private static final ModelFrame FITTED = new SampleFrame(3)
            .text("habitat", "forest", "meadow", "a:b")
            .text("river", "A", "B", "B")
            .numbers("year", 2011, 2012, 2012)
            .numbers("x", 2, 4, 6);

    private static final ModelFrame ITS_SECOND_ROW = new SampleFrame(1)
            .text("habitat", "meadow")
            .text("river", "B")
            .numbers("year", 2012)
            .numbers("x", 4);

    private static ModelCoefficients model(ModelFrame frame, String rightSide, List<Coding> codings) {
        var model = new ModelCoefficients();
        var formulas = new ParameterFormulas(List.of("p ~ " + rightSide), List.of()).withCodings(codings);
        model.add(formulas.parameter("p", Link.LOGIT), "", frame);
        return model;
    }

    private static List<Coding> codings(String rightSide) {
        return model(FITTED, rightSide, List.of()).codings();
    }

    private static Design design(ModelCoefficients model) {
        return model.entries().getFirst().design();
    }

    @Test
    void aCodingHoldsTheLevelsTheMomentsAndTheRanges() {
        assertThat(codings("factor(year) + river + scale(x)"))
                .containsExactly(new Coding(
                        "p",
                        "p ~ factor(year) + river + scale(x)",
                        List.of("p:(Intercept)", "p:factor(year)2012", "p:riverB", "p:scale(x)"),
                        Map.of("factor(year)", List.of("2011", "2012"), "river", List.of("A", "B")),
                        Map.of("x", new Coding.Scale(4, 2)),
                        Map.of("x", new Coding.Range(2, 4, 6)),
                        Map.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "habitat * factor(year) + scale(x)",
                "-1 + habitat:river:x + I(x > 3)",
                "I(scale(x)^2) + offset(scale(log(x))) + I(x * (habitat == 'forest'))",
                "x + (1 | habitat:year) + (0 + scale(x) | river)",
                "(1 | gr(habitat, by = river))"
            })
    void oneRowAloneKeepsTheCoefficientsAndItsPredictor(String rightSide) {
        ModelCoefficients whole = model(FITTED, rightSide, List.of());
        ModelCoefficients part = model(ITS_SECOND_ROW, rightSide, whole.codings());
        double[] at =
                IntStream.range(0, whole.names().size()).mapToDouble(Math::exp).toArray();

        assertThat(part.names()).isEqualTo(whole.names());
        assertThat(part.codings()).isEqualTo(whole.codings());
        assertThat(etas(design(part).predictor(), at))
                .containsExactly(etas(design(whole).predictor(), at)[1]);
        assertThat(Arrays.stream(design(part).basis()).flatMapToDouble(Arrays::stream))
                .allMatch(Double::isFinite);
    }

    @Test
    void aLevelThatIsAbsentKeepsItsStandardDeviation() {
        String formula = "(1 | gr(habitat, by = river))";
        RandomEffect effect =
                model(ITS_SECOND_ROW, formula, codings(formula)).effects().getFirst();

        assertThat(effect.deviations()).containsExactly("p:sd(habitat)[A]", "p:sd(habitat)[B]");
        assertThat(IntStream.range(0, 3).map(effect::deviationOf)).containsExactly(1, 0, 1);
    }

    @Test
    void anUnknownLevelIsRefused() {
        ModelFrame bog = new SampleFrame(1).text("habitat", "bog");

        assertThatThrownBy(() -> model(bog, "habitat", codings("habitat")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 0: habitat is \"bog\"", "forest, meadow");
        assertThatThrownBy(() -> model(bog, "(1|habitat)", codings("(1|habitat)")))
                .hasMessageContaining("no effect for habitat = bog");
    }

    @Test
    void aCodingThatDoesNotSuitTheFormulaIsRefused() {
        String formula = "river + scale(x)";
        Coding c = codings(formula).getFirst();
        var noScale = new Coding("p", c.formula(), c.coefficients(), c.levels(), Map.of(), c.ranges(), Map.of());
        var noLevels = new Coding("p", c.formula(), c.coefficients(), Map.of(), c.scales(), c.ranges(), Map.of());

        assertThatThrownBy(() -> model(FITTED, "river", List.of(c))).hasMessageContaining("those of 'p ~ river + s");
        assertThatThrownBy(() -> model(FITTED, formula, List.of(noScale))).hasMessageContaining("deviation of x");
        assertThatThrownBy(() -> model(FITTED, formula, List.of(noLevels))).hasMessageContaining("p:riverB");
    }

    @Test
    void levelsThatDifferOnlyByCaseOrSpacesAreWarnedOf() {
        ModelFrame frame = new SampleFrame(4)
                .text("habitat", "forest", "bog", "forest", "Forest")
                .text("soil", "wet peat", "wet\u00a0 peat", "sand", "sand");

        assertThat(model(frame, "habitat", List.of()).warnings())
                .singleElement()
                .asString()
                .contains("\"forest\" at row 0 and \"Forest\" at row 3");
        assertThat(model(frame, "(1|soil)", List.of()).warnings()).hasSize(1);
        assertThat(model(frame, "1", List.of()).warnings()).isEmpty();
    }
}
