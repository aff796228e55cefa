package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.centralDifferences;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.probabilities;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.data.InputException;
import org.muster.hmm.Truncation;
import org.muster.models.capture.AnimalStates.Moments;

class DriftTest {
    private static final String ANIMALS = "ch,sex,mass1,mass2,mass3,mass4 1111,F,10,11.5,12,14 1001,M,9,,,12.5"
            + " 1000,F,12,,, 0110,M,,8,NA, 1.10,M,11,,13.5,";

    private final Folder folder;

    DriftTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private CaptureModel.Builder model(String lines, DriftLaw law) {
        return folder.model(Family.CJS, lines).drifting("mass", law);
    }

    private CaptureModel.Builder usual(DriftLaw law) {
        return model(ANIMALS, law).formulas("Phi ~ mass", "p ~ mass").intervals(1, 0.5, 2);
    }

    private static double[] point(DriftLaw law) {
        return switch (law) {
            case RANDOM_WALK -> new double[] {-1, 0.2, 1.5, -0.1, 0.9, Math.log(1.2)};
            case VON_BERTALANFFY -> new double[] {-1, 0.2, 1.5, -0.1, Math.log(16), Math.log(0.25), Math.log(1.2)};
        };
    }

    /** The expected values are nested Gauss-Hermite integrals, of 70 points, over each mass that is not known. */
    @ParameterizedTest
    @CsvSource({
        "RANDOM_WALK, -6.0441956198, -5.3178600725, -1.1130669592, -0.9541168585, -3.0267803593",
        "VON_BERTALANFFY, -5.5638724676, -4.8967945454, -1.12232147, -0.9735582188, -2.8550100126"
    })
    void theSettledGridGivesTheIntegrals(DriftLaw law, double a, double b, double c, double d, double e) {
        try (CaptureLikelihood likelihood = load(usual(law).build())) {
            assertThat(likelihood.settleBound(point(law))).isLessThan(Truncation.NEGLIGIBLE_LOSS);
            assertThat(likelihood.histories(point(law)).stream()
                            .mapToDouble(HistoryProbability::logProbability)
                            .toArray())
                    .containsExactly(new double[] {a, b, c, d, e}, within(1e-6));
        }
    }

    @Test
    void aGivenGridStaysAndSaysWhatItLoses() {
        double[] point = point(DriftLaw.RANDOM_WALK);
        try (CaptureLikelihood likelihood =
                load(usual(DriftLaw.RANDOM_WALK).grid(5).build())) {
            assertThat(likelihood.settleBound(point)).isGreaterThan(0.01);
            assertThat(likelihood.truncation().orElseThrow().bound()).isEqualTo(5);
        }
    }

    /** Measurements are summed by the trapezium rule, whose error at this spacing is below rounding. */
    @ParameterizedTest
    @EnumSource(DriftLaw.class)
    void historiesAndTheirMeasurementsIntegrateToOne(DriftLaw law) {
        double spacing = 0.5;
        List<String> masses =
                IntStream.range(0, 56).mapToObj(i -> "" + (-2 + i * spacing)).toList();
        List<String> rows = new ArrayList<>(List.of("100,10,,"));
        for (String mass : masses) {
            rows.addAll(List.of("110,10," + mass + ",", "101,10,," + mass));
            masses.forEach(next -> rows.add("111,10," + mass + "," + next));
        }
        double[] each = probabilities(
                model("ch,mass1,mass2,mass3 " + String.join(" ", rows), law)
                        .formulas("Phi ~ mass", "p ~ mass")
                        .grid(499)
                        .build(),
                point(law));
        double total = IntStream.range(0, each.length)
                .mapToDouble(i -> each[i]
                        * Math.pow(
                                spacing,
                                rows.get(i).substring(1, 3).replace("0", "").length()))
                .sum();
        assertThat(total).isCloseTo(1, within(1e-10));
    }

    @ParameterizedTest
    @EnumSource(DriftLaw.class)
    void gradientsEqualFiniteDifferences(DriftLaw law) {
        CaptureModel model = usual(law).formulas("sigma ~ sex + Time").grid(24).build();
        double[] point = Arrays.copyOf(point(law), model.coefficientNames().size());
        point[point.length - 1] = 0.1;
        double[] gradient = new double[point.length];
        try (CaptureLikelihood likelihood = load(model)) {
            likelihood.valueAndGradient(point, gradient);
            assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-6));
        }
    }

    @Test
    void steadyGrowthIsPossibleAtTheStart() {
        try (CaptureLikelihood likelihood = load(
                model("ch,mass1,mass2,mass3 111,10,61,110 110,12,61, 101,9,,110 111,11,62,111", DriftLaw.RANDOM_WALK)
                        .build())) {
            assertThat(likelihood.value(likelihood.starts().getFirst())).isFinite();
        }
    }

    @Test
    void aStrayMeasurementIsNamed() {
        String usual = IntStream.range(0, 20)
                .mapToObj(i -> "11,10," + (11 + i % 5 * 0.3))
                .collect(Collectors.joining(" "));
        assertThat(model("ch,mass1,mass2 " + usual + " 11,10,115", DriftLaw.RANDOM_WALK)
                        .build()
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 22, column mass2");
    }

    @Test
    void theGridWidensForAnAnimalThatOutgrowsIt() {
        CaptureModel model = model(ANIMALS, DriftLaw.RANDOM_WALK)
                .fix("Phi=0.8", "p=0.5", "drift=5", "sigma=1")
                .build();
        try (CaptureLikelihood likelihood = load(model)) {
            assertThat(likelihood.states(new double[0]).moments(2).getLast().mean())
                    .isCloseTo(12 + 3 * 5, within(0.02));
        }
    }

    @Test
    void theDefaultPriorsOfDriftFollowTheUnits() {
        CaptureModel model = model("ch,mass1,mass2,mass3 111,0,3000,-1000 111,0,-3000,1000", DriftLaw.RANDOM_WALK)
                .formulas("drift ~ (1|time)")
                .build();
        try (CapturePosterior posterior = Evaluations.posterior(model)) {
            // The changes have mean 0 and root mean square 3,536.
            assertThat(posterior.priors())
                    .contains("drift:(Intercept) = normal(0, 5300)", "drift:sd(time) = exponential(0.00028)");
        }
    }

    /** If nothing depends on the mass, a missing one lies on a Brownian bridge. */
    @Test
    void aMassBetweenTwoMeasurementsIsOnTheirBridge() {
        CaptureModel model = model("ch,mass1,mass2,mass3 101,10,,18 111,9,12,13", DriftLaw.RANDOM_WALK)
                .intervals(1, 3)
                .fix("Phi=0.8", "p=0.5", "drift=-1", "sigma=2")
                .build();
        try (CaptureLikelihood likelihood = load(model)) {
            List<Moments> moments = likelihood.states(new double[0]).moments(0);
            assertThat(moments.getFirst()).isEqualTo(new Moments(10, 0));
            assertThat(moments.get(1).mean()).isCloseTo(12, within(1e-5));
            assertThat(moments.get(1).sd()).isCloseTo(Math.sqrt(4 * 0.75), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ch,mass1 11,3 | Phi ~ 1 | has no column mass2",
                "ch,mass1,mass2 10,3,4 | Phi ~ 1 | not caught at occasion 2",
                "ch,mass1,mass2 11,,4 11,2,3 | Phi ~ 1 | starts from the one at first capture",
                "ch,mass1,mass2 11,3,big | Phi ~ 1 | must be numbers",
                "ch,mass1,mass2 11,3,4 | Phi ~ scale(log(mass)) | no logarithm",
                "ch,mass1,mass2 11,3,4 | Phi ~ I(mass^0.5) | no logarithm",
                "ch,mass1,mass2 11,3,4 | Phi ~ I(mass > 3) | no logarithm",
                "ch,mass1,mass2 11,3,4 | Phi ~ I(1 / mass) | no logarithm",
                "ch,mass1,mass2 11,3,4 | drift ~ mass | what the model explains",
                "ch,mass1,mass2 11,3,4 | p ~ mass2 | what the model explains",
                "ch,mass1,mass2 11,3,4 | k ~ 1 | ‹law von-bertalanffy›"
            })
    void whatCannotDriftIsRefused(String lines, String formula, String words) {
        assertThatThrownBy(() ->
                        model(lines, DriftLaw.RANDOM_WALK).formulas(formula).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
