package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.centralDifferences;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.logLikelihood;
import static org.muster.models.capture.Evaluations.naturalValue;
import static org.muster.models.capture.Evaluations.posterior;
import static org.muster.models.capture.Evaluations.probabilities;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.data.InputException;
import org.muster.models.NaturalValue;

class RobustTest {
    private static final String[] KNOWN = {"S=0.8", "GammaDoublePrime=0.3", "GammaPrime=0.6", "p=0.4", "p[c==1]=0.7"};

    /** The chance of any capture in two surveys, at those values. */
    private static final double ANY = 1 - 0.6 * 0.6;

    private static final Map<String, Double> RAGGED = Map.ofEntries(
            Map.entry("S:(Intercept)", 1.2),
            Map.entry("GammaDoublePrime:(Intercept)", -0.9),
            Map.entry("GammaPrime:(Intercept)", 0.3),
            Map.entry("p:(Intercept)", -0.6),
            Map.entry("p:Session", 0.2),
            Map.entry("p:Time", -0.3),
            Map.entry("p:c", 0.8),
            Map.entry("p:mass", 0.5),
            Map.entry("p:mixture2", 1.1),
            Map.entry("p:z", 1.1),
            Map.entry("pi:(Intercept)", 0.4));

    record Form(Emigration emigration, Heterogeneity heterogeneity, List<String> formulas) {
        Form(Emigration emigration, Heterogeneity heterogeneity, String... formulas) {
            this(emigration, heterogeneity, List.of(formulas));
        }
    }

    private final Folder folder;

    RobustTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    static List<Form> forms() {
        return List.of(
                new Form(Emigration.NONE, Heterogeneity.NONE, "S ~ time", "p ~ session + time + c"),
                new Form(Emigration.RANDOM, Heterogeneity.MIXTURE, "GammaDoublePrime ~ Time", "p ~ Age + c * mixture"),
                new Form(Emigration.MARKOV, Heterogeneity.NONE, "S ~ Age", "p ~ Session + Time + c"),
                new Form(Emigration.MARKOV, Heterogeneity.LOGIT_NORMAL, "p ~ c + z"));
    }

    /** Starts a model of three periods of two occasions, the second interval being twice as long as the first. */
    private CaptureModel.Builder robust(String lines) {
        return folder.model(Family.ROBUST, lines).intervals(0, 1, 0, 2, 0);
    }

    private CaptureModel.Builder robust(String lines, Form form) {
        return robust(lines)
                .emigration(form.emigration)
                .heterogeneity(form.heterogeneity)
                .formulas(form.formulas.toArray(String[]::new));
    }

    private CaptureModel.Builder known(String lines) {
        return robust(lines).emigration(Emigration.MARKOV).fix(KNOWN);
    }

    private static String allHistories() {
        return "ch "
                + IntStream.range(65, 128)
                        .mapToObj(i -> Integer.toBinaryString(i).substring(1))
                        .collect(Collectors.joining(" "));
    }

    private static double[] abundances(CaptureModel model) {
        return model.populationValues().stream()
                .mapToDouble(each -> naturalValue(each.value()))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void theHistoriesThatBeginInEachPeriodSumToOne(Form form) {
        CaptureModel model = robust(allHistories(), form).build();
        double[] each = probabilities(model, somewhere(model));
        assertThat(Arrays.stream(each, 0, 3).sum()).isCloseTo(1, within(1e-13));
        assertThat(Arrays.stream(each, 3, 15).sum()).isCloseTo(1, within(1e-13));
        assertThat(Arrays.stream(each, 15, 63).sum()).isCloseTo(1, within(1e-13));
    }

    @Test
    void anAnimalThatWasMissedForAPeriodWasThereOrAway() {
        double missed = 0.7 * 0.36 * 0.7 + 0.3 * 0.4;
        double expected = 0.6 * 0.4 / ANY * 0.8 * missed * 0.8 * 0.8 * 0.4 * 0.7;
        CaptureModel model = known("ch,freq 010011,3").build();
        assertThat(probabilities(model)).containsExactly(new double[] {expected}, within(1e-15));
        assertThat(logLikelihood(model)).isCloseTo(3 * Math.log(expected), within(1e-13));
    }

    @Test
    void underRandomEmigrationBeingAwayIsForgotten() {
        CaptureModel model = robust("ch 110010")
                .fix("S=0.8", "GammaDoublePrime=0.3", "p=0.4")
                .build();
        double expected = 0.16 / ANY * 0.8 * (0.3 + 0.7 * 0.36) * 0.64 * 0.7 * 0.24;
        assertThat(probabilities(model)).containsExactly(new double[] {expected}, within(1e-15));
    }

    @Test
    void aDotIsNoSurveyButALossLeavesThePeriodsSurveysInTheCondition() {
        double[] expected = {
            0.8 * (0.7 * 0.7 + 0.3 * 0.4) * 0.64 * 0.4,
            0.4 / ANY,
            0.4 / ANY,
            0.4 * 0.3 / ANY * 0.8 * 0.7 * 0.4,
            0.4 * 0.7 / ANY
        };
        assertThat(probabilities(known("ch,freq .1..1.,1 100000,-1 1.....,-1 101000,-1 000011,1")
                        .build()))
                .containsExactly(expected, within(1e-15));
    }

    @Test
    void withoutEmigrationItIsACjsModelOfThePeriodsTimesAClosedModelOfEach() {
        double whole = logLikelihood(robust("ch,freq 100111,2 110000,3 001001,1 010010,1")
                .emigration(Emigration.NONE)
                .fix("S=0.8", "p=0.4", "p[session==2]=0.5", "p[c==1]=0.7")
                .build());
        double between = logLikelihood(folder.model(Family.CJS, "ch,freq 111,2 100,3 011,1 101,1")
                .intervals(1, 2)
                .fix("Phi=0.8", "p=" + ANY, "p[time==2]=0.75")
                .build());
        double within = closed("10,2 11,3 01,1", 0.4) + closed("01,2 10,1", 0.5) + closed("11,2 01,1 10,1", 0.4);
        assertThat(whole).isCloseTo(between + within, within(1e-12));
    }

    private double closed(String lines, double capture) {
        return logLikelihood(folder.model(Family.CLOSED, "ch,freq " + lines)
                .conditional()
                .fix("p=" + capture, "p[c==1]=0.7")
                .build());
    }

    @ParameterizedTest
    @MethodSource("forms")
    void gradientsEqualFiniteDifferences(Form form) {
        CaptureModel model = robust("ch,freq 101001,3 0110.0,2 001100,-2 1.0011,1.5 000001,4 110000,2", form)
                .build();
        double[] point = somewhere(model);
        double[] gradient = new double[point.length];
        try (CaptureLikelihood likelihood = load(model)) {
            assertThat(likelihood.valueAndGradient(point, gradient)).isCloseTo(likelihood.value(point), within(1e-12));
            assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-7));
        }
        assertThat(model.populationValues())
                .map(PopulationValue::value)
                .hasSize(3)
                .allSatisfy(size -> assertThat(size.gradient(point))
                        .containsExactly(centralDifferences(size::predictor, point), within(1e-7)));
    }

    @Test
    void eachAnimalCaughtInAPeriodStandsForTheInverseOfItsOwnChance() {
        CaptureModel model = known("ch,freq,pond 101100,2,a 0.1...,-3,a 110000,1,a 1.00..,4,b")
                .population("pond")
                .fix("p[Age>0]=0.5")
                .build();
        assertThat(model.populationValues())
                .map(each -> each.value().levels())
                .containsExactly(
                        "population = a, time = 1",
                        "population = a, time = 2",
                        "population = a, time = 4",
                        "population = b, time = 1",
                        "population = b, time = 2");
        assertThat(abundances(model))
                .containsExactly(new double[] {3 / ANY, 2 / 0.75 + 3 / ANY, 0, 4 / 0.4, 0}, within(1e-12));
    }

    @Test
    void aPeriodWithSurveysButNoCaptureGetsAWarning() {
        assertThat(robust("ch 110010").build().warnings())
                .singleElement()
                .asString()
                .startsWith("The abundance at time 2 is given as 0");
        assertThat(robust("ch 11..10").build().warnings()).isEmpty();
    }

    /** The expected values are from Python, by summing over each animal's every sequence of here, away and dead. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        NONE         |           | -58.78952953519793 | 14.585306689108 | 3.434244343354 | 9.137631554617 | 9.246657826610
        MIXTURE      | + mixture | -65.70118804225632 | 11.844371746673 | 2.945672857872 | 6.717003371712 | 8.553613321196
        LOGIT_NORMAL | + z       | -60.85606885555756 | 15.064342414231 | 3.631430999135 | 8.869919266671 | 10.060559916054
        """)
    void aRaggedStudyAgreesWithAnEnumeration(ArgumentsAccessor row) {
        CaptureModel model = folder.model(
                        Family.ROBUST,
                        "ch,freq,mass 011000100,2,1 100.00010,1,-0.5 000110000,-1,0.3 1.0001001,3,0 010010000,1.5,2"
                                + " 000001000,1,-1 110000100,-2,0.7")
                .intervals(0, 0, 0.5, 0, 2, 1, 0, 0)
                .emigration(Emigration.MARKOV)
                .heterogeneity(row.get(0, Heterogeneity.class))
                .formulas("p ~ Session + Time + c + mass " + Objects.requireNonNullElse(row.getString(1), ""))
                .build();
        double[] point = model.coefficientNames().stream()
                .mapToDouble(name -> Objects.requireNonNull(RAGGED.get(name)))
                .toArray();
        try (CaptureLikelihood likelihood = load(model)) {
            assertThat(likelihood.value(point)).isCloseTo(row.getDouble(2), within(1e-9));
        }
        assertThat(model.populationValues().stream()
                        .map(PopulationValue::value)
                        .mapToDouble(size -> naturalValue(size, point))
                        .toArray())
                .containsExactly(
                        IntStream.range(3, 7).mapToDouble(row::getDouble).toArray(), within(1e-9));
    }

    @Test
    void drawnAbundanceIsTheNumberCaughtAndANegativeBinomialNumberMore() {
        CaptureModel model = known("ch,freq 101000,30 010001,20").build();
        try (CapturePosterior posterior = posterior(model)) {
            List<PopulationDraws> periods = posterior
                    .latentStates(Collections.nCopies(4000, new double[0]), 1)
                    .populations();
            assertThat(periods).map(each -> each.time().orElseThrow()).containsExactly(1.0, 2.0, 4.0);
            double[] first =
                    periods.getFirst().values().stream().mapToDouble(x -> x).toArray();
            double variance = 50 * (1 - ANY) / ANY / ANY;
            assertThat(Arrays.stream(first).average().orElseThrow())
                    .isCloseTo(50 / ANY, within(4 * Math.sqrt(variance / 4000)));
            assertThat(Arrays.stream(first)
                            .map(x -> Math.pow(x - 50 / ANY, 2))
                            .average()
                            .orElseThrow())
                    .isCloseTo(variance, within(0.1 * variance));
        }
    }

    @Test
    void statesAreGivenForEachPeriod() {
        try (CaptureLikelihood likelihood = load(known("ch 010011 000100").build())) {
            AnimalStates states = likelihood.states(new double[0]);
            assertThat(states.states()).containsExactly("uncaught", "caught", "dead", "away");
            List<AnimalStates.Occasion> first = states.animals().getFirst().occasions();
            assertThat(first).map(AnimalStates.Occasion::likeliest).containsExactly("caught", "uncaught", "caught");
            assertThat(first.get(1).probabilities().get(3)).isCloseTo(0.12 / (0.12 + 0.49 * 0.36), within(1e-14));
            assertThat(states.animals().getLast().occasions())
                    .map(AnimalStates.Occasion::time)
                    .containsExactly(2.0, 4.0);
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void simulatedHistoriesAreAsFrequentAsTheLikelihoodSays(Form form) {
        CaptureModel all = robust(allHistories(), form).build();
        double[] point = somewhere(all);
        double[] chances = probabilities(all, point);
        CaptureModel design = robust("ch,freq 000001,1000000 001100,1000000 101010,1000000", form)
                .codings(all.codings())
                .build();
        Map<Integer, Double> counts = new HashMap<>();
        design.simulate(point, 1)
                .tables()
                .getFirst()
                .rows()
                .forEach(row -> counts.merge(Integer.parseInt(row.get(0), 2), Double.valueOf(row.get(1)), Double::sum));
        for (int i = 0; i < chances.length; i++) {
            double expected = 1e6 * chances[i];
            assertThat(counts.getOrDefault(i + 1, 0.0)).isCloseTo(expected, within(4.5 * Math.sqrt(expected) + 1));
        }
    }

    @Test
    void dataThatAreJustAsExpectedHaveNoDiscrepancy() {
        double[] chances = probabilities(known(allHistories()).build());
        String[] histories = allHistories().split(" ", -1);
        String expected = IntStream.range(0, chances.length)
                .mapToObj(i -> histories[i + 1] + "," + 1e6 * chances[i])
                .collect(Collectors.joining(" ", "ch,freq ", ""));
        assertThat(known(expected).build().discrepancy(new double[0]).chiSquare())
                .isCloseTo(0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        p                | session | 1 2 4
        p                | Session | 0 1 3
        p                | time    | 1 2
        p                | Time    | 0 1
        p                | cohort  | 1 2
        p                | age     | 0 1 2 3
        S                | time    | 1 2
        S                | session | 1 2
        GammaDoublePrime | Time    | 0 1
        """)
    void designVariablesHaveTheirLevels(String parameter, String variable, String levels) {
        CaptureModel model = robust("ch 010011 000110")
                .formulas(parameter + " ~ " + variable)
                .build();
        assertThat(model.naturalValues())
                .filteredOn(value -> value.parameter().equals(parameter))
                .map(NaturalValue::levels)
                .map(label -> label.replace(variable + " = ", ""))
                .containsExactlyInAnyOrder(levels.split(" ", -1));
    }

    @Test
    void onlyThePeriodsAndNotTheirSpacingOrPopulationsChangeWhatIsComparable() {
        String lines = "ch,pond 010011,a 000110,b";
        String hash = robust(lines).build().dataHash();
        assertThat(robust(lines)
                        .intervals(0, 3, 0, 1, 0)
                        .population("pond")
                        .build()
                        .dataHash())
                .isEqualTo(hash);
        assertThat(robust(lines).intervals(0, 0, 1, 0, 0).build().dataHash()).isNotEqualTo(hash);
    }

    @Test
    void whatItLacksIsRefused() {
        String one = "ch 010011";
        assertRefused(robust(one).intervals(), "needs intervals of 0");
        assertRefused(robust(one).intervals(0, 0, 0, 0, 0), "only one primary period");
        assertRefused(robust(one).intervals(0, 1, 0), "There are 3 interval lengths");
        assertRefused(robust(one).intervals(0, -1, 0, 1, 0), "Interval 2");
        assertRefused(robust(one).emigration(Emigration.PERMANENT), "from death");
        assertRefused(robust(one).heterogeneity(Heterogeneity.BETA), "Only the closed model");
        assertRefused(robust(one).formulas("GammaPrime ~ 1"), "needs markov emigration");
        assertRefused(folder.model(Family.CJS, one).intervals(0, 1, 0, 1, 0), "Only the robust model takes 0");
        assertRefused(folder.model(Family.BURNHAM, "ch 1000").emigration(Emigration.NONE), "Choose random");
    }

    private static void assertRefused(CaptureModel.Builder builder, String words) {
        assertThatThrownBy(builder::build).isInstanceOf(InputException.class).hasMessageContaining(words);
    }
}
