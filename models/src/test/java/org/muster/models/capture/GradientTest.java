package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.centralDifferences;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.models.NaturalValue;
import org.muster.models.TermAssertions;

class GradientTest {
    private static final String POPULATIONS = "ch,freq,river AB0,2,x 0AA,-1,x B.A,1.5,x 00B,3,y A0B,1,y BA0,-1,y";

    private final Folder folder;

    GradientTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static void assertGradient(CaptureModel.Builder builder) {
        CaptureModel model = builder.build();
        double[] point = somewhere(model);
        double[] gradient = new double[point.length];
        try (CaptureLikelihood likelihood = load(model)) {
            assertThat(likelihood.valueAndGradient(point, gradient)).isCloseTo(likelihood.value(point), within(1e-12));
            assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-7));
            TermAssertions.assertTerms(likelihood, point);
        }
        List<NaturalValue> reported = Stream.concat(
                        model.naturalValues().stream(),
                        model.populationValues().stream().map(PopulationValue::value))
                .toList();
        assertThat(reported)
                .isNotEmpty()
                .allSatisfy(value -> assertThat(value.gradient(point))
                        .containsExactly(centralDifferences(value::predictor, point), within(1e-7)));
    }

    @Test
    void cjsGradientsEqualFiniteDifferences() {
        assertGradient(folder.model(Family.CJS, "ch,freq,mass 1010,2,0.3 1.10,-1,1.2 0100,0.5,-1 0111,1,2")
                .formulas("Phi ~ mass + Age", "p ~ time")
                .intervals(0.5, 2, 1));
    }

    @Test
    void multistateGradientsEqualFiniteDifferencesWithFixedMoves() {
        assertGradient(folder.model(Family.MULTISTATE, "ch,freq,mass A0BC,2,0.3 C.A0,-1,1.2 0B00,0.5,-1 0ACB,1,2")
                .formulas("S ~ stratum", "p ~ scale(mass)", "Psi ~ tostratum + mass")
                .fix("Psi[stratum=='A' & tostratum=='C']=0.2", "Psi[stratum=='B' & tostratum=='A']=0"));
    }

    @Test
    void multieventGradientsEqualFiniteDifferences() {
        assertGradient(folder.model(Family.MULTIEVENT, "ch,freq U0B,2 AU0,-1 0UU,0.5 B.A,1")
                .formulas("S ~ stratum", "delta ~ stratum", "pi ~ time"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"p ~ river", "p ~ 1"})
    void jollySeberGradientsEqualFiniteDifferences(String capture) {
        assertGradient(folder.model(Family.JS, POPULATIONS)
                .population("river")
                .formulas("Phi ~ stratum", capture, "pent ~ Time + stratum", "f0 ~ river")
                .intervals(2, 0.5));
    }

    @Test
    void perCapitaGradientsEqualFiniteDifferences() {
        assertGradient(folder.model(Family.JS, POPULATIONS)
                .population("river")
                .perCapita()
                .formulas("Phi ~ stratum + river", "f ~ Time + stratum", "pi ~ river", "f0 ~ river")
                .intervals(2, 0.5));
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PERMANENT", "MARKOV"})
    void barkerGradientsEqualFiniteDifferences(Emigration emigration) {
        assertGradient(folder.model(Family.BARKER, "ch,freq 10020010,2 12.01100,1 00121000,-1 10000001,0.5")
                .emigration(emigration)
                .formulas("S ~ Time", "R ~ Age"));
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PERMANENT", "MARKOV"})
    void burnhamGradientsEqualFiniteDifferences(Emigration emigration) {
        assertGradient(folder.model(Family.BURNHAM, "ch,freq 10000010,2 10.01100,1 00101000,-1 10000001,0.5")
                .emigration(emigration)
                .formulas("r ~ Time"));
    }

    @Test
    void knownFateGradientsEqualFiniteDifferences() {
        assertGradient(folder.model(Family.KNOWN_FATE, "ch,mass 101011,1 100010,2 001100,0.5")
                .formulas("S ~ mass + Time"));
    }
}
