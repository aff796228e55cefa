package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.logLikelihood;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.data.InputException;
import org.muster.models.Simulation;

/** Simulated histories are as frequent as formulas on paper, and the likelihood, say that they should be. */
class SimulationTest {
    private static final double[] NONE = {};

    private final Folder folder;

    SimulationTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private CaptureModel.Builder model(Family family, String rows) {
        return folder.model(family, "ch,freq " + rows);
    }

    /** Returns the animals that have each history, which ends in "-" for those that were lost. */
    private static Map<String, Double> tally(Simulation simulation) {
        Map<String, Double> animals = new HashMap<>();
        for (List<String> row : simulation.tables().getFirst().rows()) {
            double frequency = Double.parseDouble(row.get(1));
            animals.merge(row.getFirst() + (frequency < 0 ? "-" : ""), Math.abs(frequency), Double::sum);
        }
        return animals;
    }

    private static double total(Map<String, Double> animals) {
        return animals.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static void assertFrequencies(Map<String, Double> observed, double animals, Map<String, Double> chances) {
        assertThat(observed.keySet()).isEqualTo(chances.keySet());
        assertThat(total(chances)).isCloseTo(1, within(1e-12));
        assertThat(total(observed)).isEqualTo(animals);
        double chiSquare = chances.entrySet().stream()
                .mapToDouble(cell -> Math.pow(observed.get(cell.getKey()) - animals * cell.getValue(), 2)
                        / (animals * cell.getValue()))
                .sum();
        assertThat(new ChiSquaredDistribution(chances.size() - 1).cumulativeProbability(chiSquare))
                .isBetween(0.001, 0.999);
    }

    private static void assertFrequencies(CaptureModel.Builder builder, double animals, Map<String, Double> chances) {
        assertFrequencies(tally(builder.build().simulate(NONE, 1)), animals, chances);
    }

    private static void assertMatchesLikelihood(CaptureModel.Builder builder, double animals) {
        CaptureModel model = builder.build();
        Simulation simulation = model.simulate(somewhere(model), 1);
        try (var likelihood = load((CaptureModel) simulation.model())) {
            Map<String, Double> chances = likelihood.histories(somewhere(model)).stream()
                    .collect(Collectors.toMap(HistoryProbability::history, each -> Math.exp(each.logProbability())));
            Map<String, Double> observed = tally(simulation);
            if (total(observed) < animals) {
                observed.put("never", animals - total(observed));
                chances.put("never", 1 - total(chances));
            }
            assertFrequencies(observed, animals, chances);
        }
    }

    @Test
    void cjsFollowsTheHandFormulas() {
        assertFrequencies(
                model(Family.CJS, "0100,60000 0111,40000")
                        .fix("Phi=0.8", "p=0.5")
                        .intervals(5, 1, 2),
                1e5,
                Map.of("0111", 0.4 * 0.32, "0110", 0.4 * 0.68, "0101", 0.4 * 0.32, "0100", 0.2 + 0.4 * 0.68));
    }

    @Test
    void animalsThatAreDrawnOneByOneFollowThemToo() {
        String rows = IntStream.range(0, 4000).mapToObj(id -> "10,1," + id).collect(Collectors.joining(" "));
        assertFrequencies(
                folder.model(Family.CJS, "ch,freq,id " + rows).fix("Phi=0.8", "p=0.5"),
                4000,
                Map.of("11", 0.4, "10", 0.6));
    }

    @Test
    void multistateFollowsTheHandFormulas() {
        assertFrequencies(
                model(Family.MULTISTATE, "AB,100000").fix("S=0.8", "p=0.5", "p[stratum=='B']=0.9", "Psi=0.25"),
                1e5,
                Map.of("AA", 0.3, "AB", 0.18, "A0", 0.52));
    }

    @Test
    void multieventDrawsTheFirstCodeToo() {
        assertFrequencies(
                model(Family.MULTIEVENT, "0A,50000 0B,50000").fix("pi=0.3", "delta=0.5", "delta[stratum=='B']=0.9"),
                1e5,
                Map.of("0A", 0.35, "0B", 0.27, "0U", 0.38));
    }

    @Test
    void jollySeberDrawsTheWholePopulation() {
        CaptureModel model = model(Family.JS, "11,30000")
                .fix("Phi=0.8", "p=0.5", "pent=0.4", "f0=70000")
                .build();
        Map<String, Double> observed = tally(model.simulate(NONE, 1));
        observed.put("00", 1e5 - total(observed));
        assertFrequencies(observed, 1e5, Map.of("11", 0.12, "10", 0.18, "01", 0.12 + 0.2, "00", 0.18 + 0.2));
    }

    @Test
    void barkerFollowsTheHandFormulas() {
        assertFrequencies(
                model(Family.BARKER, "10,100000").fix("S=0.8", "r=0.25", "R=0.5", "Rprime=0.2"),
                1e5,
                Map.of("11", 0.05, "12", 0.4 + 0.03, "10", 0.4 + 0.12));
    }

    @Test
    void aKnownFateIsFollowedWhenTheRealAnimalWas() {
        assertFrequencies(
                model(Family.KNOWN_FATE, "0010001000,100000").fix("S=0.8"),
                1e5,
                Map.of("0011000000", 0.2, "0010001100", 0.16, "0010001000", 0.64));
    }

    @Test
    void oneThatReallyDiedIsFollowedOnAsOftenAsTheSurvivorsWere() {
        // A quarter of the real survivors were followed no further.
        assertFrequencies(
                model(Family.KNOWN_FATE, "1100,40000 1000,15000 1010,45000").fix("S=0.8"),
                1e5,
                Map.of("1100", 0.2, "1000", 0.2, "1011", 0.12, "1010", 0.48));
    }

    @Test
    void lossesComeAtTheRateOfTheirOccasion() {
        assertFrequencies(
                model(Family.CJS, "110,-10000 110,30000 100,60000").fix("Phi=1", "p=0.5"),
                1e5,
                Map.of("110-", 0.125, "110", 0.1875, "111", 0.1875, "101", 0.25, "100", 0.25));
    }

    @Test
    void aLossAtFirstCaptureIsPartOfTheDesign() {
        CaptureModel model =
                model(Family.CJS, "100,-7 010,2").fix("Phi=1", "p=1").build();
        assertThat(tally(model.simulate(NONE, 1))).isEqualTo(Map.of("100-", 7.0, "011", 2.0));
    }

    @Test
    void anAnimalWhoseCovariatesEndWithItsRecordGoesNoFurther() {
        String header = "ch,freq,mass1,mass2,mass3 ";
        CaptureModel lost = folder.model(Family.CJS, header + "110,-5,1,NA,NA 010,2,1,2,3")
                .formulas("Phi ~ mass")
                .fix("p=1")
                .build();
        assertThat(tally(lost.simulate(new double[] {50, 0}, 1))).isEqualTo(Map.of("100-", 5.0, "011", 2.0));
        CaptureModel dead = folder.model(Family.KNOWN_FATE, header + "110000,5,1,2,NA 101010,2,1,2,3")
                .formulas("S ~ mass")
                .build();
        assertThat(tally(dead.simulate(new double[] {50, 0}, 1))).isEqualTo(Map.of("101000", 5.0, "101010", 2.0));
    }

    @Test
    void aCovariateThatIsKnownOnlyAtCapturesIsRefused() {
        CaptureModel model = folder.model(Family.MULTIEVENT, "ch,mass1,mass2 A0,1,NA BU,2,3")
                .formulas("delta ~ mass")
                .build();
        assertThatThrownBy(() -> model.simulate(somewhere(model), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("wherever an animal could have been met", "line 2, column mass2");
    }

    @Test
    void fractionsOfAnimalsAreKept() {
        CaptureModel model = model(Family.CJS, "110,2.5 100,1.25 011,0.5").build();
        assertThat(total(tally(model.simulate(somewhere(model), 1)))).isEqualTo(4.25);
    }

    @Test
    void cjsMatchesItsLikelihood() {
        assertMatchesLikelihood(
                model(Family.CJS, "010.101,1000000")
                        .formulas("Phi ~ time", "p ~ Age")
                        .intervals(1, 1, 0.5, 1, 0.3, 1),
                1e6);
    }

    @Test
    void multistateMatchesItsLikelihood() {
        assertMatchesLikelihood(
                model(Family.MULTISTATE, "BAC0,1000000")
                        .formulas("S ~ stratum + time", "p ~ stratum")
                        .fix("Psi[stratum=='A' & tostratum=='C']=0.25"),
                1e6);
    }

    @Test
    void multieventMatchesItsLikelihood() {
        assertMatchesLikelihood(
                model(Family.MULTIEVENT, "AUB,1000000").formulas("S ~ stratum", "delta ~ stratum + Time"), 1e6);
    }

    @Test
    void jollySeberMatchesItsLikelihood() {
        assertMatchesLikelihood(
                model(Family.JS, "A.B0.,400000")
                        .formulas("p ~ stratum", "pent ~ Time + stratum")
                        .fix("f0=600000"),
                1e6);
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PERMANENT", "MARKOV"})
    void liveAndDeadModelsMatchTheirLikelihoods(Emigration emigration) {
        assertMatchesLikelihood(
                model(Family.BARKER, "120.11,1000000").emigration(emigration).formulas("S ~ time", "R ~ Age"), 1e6);
        assertMatchesLikelihood(
                model(Family.BURNHAM, "100010,1000000").emigration(emigration).formulas("r ~ Time"), 1e6);
    }

    @Test
    void knownFatesMatchTheirLikelihood() {
        assertMatchesLikelihood(model(Family.KNOWN_FATE, "10001010,1000000").formulas("S ~ time"), 1e6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CJS        | 1010,40,f,2 0110,-30,m,5 1100,50,m,1     | Phi ~ sex + mass",
                "MULTIEVENT | A0U0,40,f,2 0BA0,-30,m,5 UB00,50,m,1     | S ~ sex + mass",
                "JS         | A0B0,40,f,2 0BA0,-30,m,5 AB00,50,m,1     | p ~ sex",
                "BARKER     | 121100,40,f,2 101000,-30,m,5 0010.0,9,m,1 | S ~ sex + mass",
                "KNOWN_FATE | 101100,40,f,2 101000,-30,m,5 001010,9,m,1 | S ~ sex + mass"
            })
    void theTableReadsBackToTheSameLikelihood(Family family, String rows, String formula) {
        UnaryOperator<CaptureModel.Builder> settings =
                builder -> (family == Family.JS ? builder.population("sex") : builder).formulas(formula);
        CaptureModel model =
                settings.apply(folder.model(family, "ch,freq,sex,mass " + rows)).build();
        Simulation simulation = model.simulate(somewhere(model), 3);
        Simulation.Table table = simulation.tables().getFirst();
        String text = table.rows().stream().map(row -> String.join(",", row)).collect(Collectors.joining(" "));
        CaptureModel read = settings.apply(folder.model(family, String.join(",", table.columns()) + " " + text))
                .build();
        assertThat(table.columns().contains("mass")).isEqualTo(family != Family.JS);
        assertThat(read.dataHash()).isEqualTo(simulation.model().dataHash()).isNotEqualTo(model.dataHash());
        assertThat(logLikelihood(read, somewhere(model)))
                .isCloseTo(logLikelihood((CaptureModel) simulation.model(), somewhere(model)), within(1e-9));
        assertThat(model.simulate(somewhere(model), 3).tables()).isEqualTo(simulation.tables());
        assertThat(model.simulate(somewhere(model), 4).tables()).isNotEqualTo(simulation.tables());
    }

    @Test
    void aReplicateKeepsAStratumThatItLacks() {
        CaptureModel model = model(Family.MULTISTATE, "BA0,5 B0C,5")
                .fix("Psi=0")
                .formulas("S ~ stratum")
                .build();
        CaptureModel again = (CaptureModel) model.simulate(somewhere(model), 1).model();
        assertThat(again.strata()).containsExactly("A", "B", "C");
        assertThat(again.coefficientNames()).isEqualTo(model.coefficientNames());
    }

    @Test
    void aStudyThatCatchesNothingHasATableAndNoModel() {
        Simulation simulation = model(Family.JS, "11,1").build().simulate(new double[] {0, -50, 0, 0}, 1);
        assertThat(simulation.tables().getFirst().rows()).isEmpty();
        assertThatThrownBy(simulation::model).isInstanceOf(InputException.class).hasMessageContaining("No animal");
    }
}
