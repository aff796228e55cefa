package org.muster.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.muster.analysis.SmallStudies.ENGINE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.hmm.Objective;
import org.muster.inference.Hessian;
import org.muster.inference.Optimiser;
import org.muster.models.Coding;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.NaturalValue;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.Specification;
import org.muster.models.capture.CaptureLikelihood;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.CapturePosterior;
import org.muster.models.capture.ClosedSize;
import org.muster.models.capture.Family;
import org.muster.models.nmix.NMixture;
import org.muster.models.nmix.NMixtureLikelihood;
import org.muster.models.nmix.NMixturePosterior;

/** Every exported method that takes coefficients refuses too few and too many, with a message that gives the number. */
class WrongInputTest {
    private static final Counts COUNTS = SmallStudies.counts(SmallStudies.TWO_PERIODS);
    private static final Histories CAUGHT = Histories.of(Columns.named("caught")
            .with("ch", new String[] {"111", "110", "011", "100", "001", "101"})
            .with("x", new int[] {1, 2, 3, 1, 2, 3})
            .with("herd", new String[] {"A", "A", "B", "B", "C", "D"})
            .with("side", new String[] {"L", "L", "L", "L", "R", "R"}));
    private static final Sheet SHEET = Sheet.of(Columns.named("new").with("x", new int[] {1}));

    private final Map<String, Consumer<double[]>> calls = new LinkedHashMap<>();

    static Stream<Model> models() {
        var moves = Histories.of(Columns.named("moves").with("ch", new String[] {"AB0", "BAA", "A0B"}));
        return Stream.of(
                Specification.of("nmix").withFormulas("lambda ~ x").build(COUNTS),
                Specification.of("nmix").with("K", 20).build(COUNTS),
                Specification.of("cjs").withFormulas("Phi ~ x").build(CAUGHT),
                Specification.of("cjs").with("drifting", "length").build(SmallStudies.lengths()),
                Specification.of("multistate").build(moves),
                Specification.of("js").build(CAUGHT),
                Specification.of("closed").build(CAUGHT),
                Specification.of("closed")
                        .with("conditional", true)
                        .with("heterogeneity", "logit-normal")
                        .build(CAUGHT));
    }

    private void assertAllRefuse(int... lengths) {
        List<String> failures = new ArrayList<>();
        calls.forEach((name, call) -> {
            for (int length : lengths) {
                Throwable thrown = catchThrowable(() -> call.accept(new double[length]));
                boolean isRefusal = thrown instanceof IllegalArgumentException || thrown instanceof InputException;
                if (!isRefusal || !thrown.getMessage().contains(" " + length)) {
                    failures.add(name + " of " + length + " values: " + thrown);
                }
            }
        });
        assertThat(failures).isEmpty();
    }

    private void add(String kind, Stream<? extends NaturalValue> values) {
        values.forEach(value -> {
            calls.put(kind + " " + value.parameter(), value::predictor);
            calls.put(kind + " gradient " + value.parameter(), value::gradient);
            if (value instanceof ClosedSize size) {
                calls.put("relativeError", x -> size.relativeError(x, 1));
            }
        });
    }

    private void add(Objective objective) {
        double[] start = objective.starts().getFirst();
        calls.put("value", objective::value);
        calls.put("point of a gradient", x -> objective.valueAndGradient(x, new double[start.length]));
        calls.put("gradient", x -> objective.valueAndGradient(start, x));
        calls.put("toCoefficients", objective.basis()::toCoefficients);
        calls.put("pullBack", objective.basis()::pullBack);
        calls.put("Hessian", x -> Hessian.of(objective, x));
        calls.put(
                "starting values",
                x -> Optimiser.defaults().withStartingValues(x).fit(objective));
        objective.truncation().ifPresent(bound -> {
            calls.put("loss", bound::loss);
            calls.put("cover", bound::cover);
        });
        objective.asymptote().ifPresent(limit -> {
            calls.put("distance", limit::distance);
            calls.put("further", x -> limit.further(x, 1));
        });
        objective.contributions().ifPresent(terms -> {
            calls.put("values of contributions", terms::values);
            calls.put("gradients of contributions", terms::gradients);
        });
        objective.curvature().ifPresent(curvature -> {
            calls.put("point of a product", x -> curvature.times(x, new double[][] {start}));
            calls.put("direction of a product", x -> curvature.times(start, new double[][] {x}));
        });
    }

    @ParameterizedTest
    @MethodSource("models")
    void ofAModelAndItsLikelihood(Model model) {
        Analysis analysis = Analysis.of(model).withEngine(ENGINE);
        calls.put("simulate", x -> model.simulate(x, 1));
        calls.put("discrepancy", model::discrepancy);
        calls.put("analysis states", analysis::states);
        calls.put("analysis simulate", x -> analysis.simulate(x, 1, 1));
        calls.put("analysis power", x -> analysis.power(x, 1, 1));
        try (Likelihood likelihood = model.likelihood(ENGINE)) {
            add(likelihood);
            if (model instanceof NMixture counts && likelihood instanceof NMixtureLikelihood loaded) {
                add("expected", counts.expectedAbundance(1).stream());
                calls.put("settleBound", loaded::settleBound);
                calls.put("warningsAt", loaded::warningsAt);
                calls.put("abundance", loaded::abundance);
            }
            if (model instanceof CaptureModel captures && likelihood instanceof CaptureLikelihood loaded) {
                add("population", captures.populationValues().stream().map(each -> each.value()));
                calls.put("simulateCaught", x -> captures.simulateCaught(x, 1));
                calls.put("settleBound", loaded::settleBound);
                calls.put("warningsAt", captures::warningsAt);
                calls.put("histories", loaded::histories);
                calls.put("states", loaded::states);
            }
            int size = model.coefficientNames().size();
            assertAllRefuse(size - 1, size + 1);
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void ofNaturalValuesAndPredictions(Model model) {
        var predictions = model.predictions();
        add("natural", model.naturalValues().stream());
        add(
                "curve",
                predictions.curves().stream()
                        .map(curve -> curve.points().getFirst().value()));
        add(
                "predicted",
                predictions.parameters().stream()
                        .filter(parameter ->
                                predictions.whyNot(parameter, SHEET).isEmpty())
                        .flatMap(parameter -> predictions.at(parameter, SHEET).values().stream()));
        try (Posterior posterior = model.posterior(Priors.defaults(), ENGINE)) {
            // A draw will do too, and it lacks f0 if that is summed out.
            assertAllRefuse(
                    posterior.quantities().size() - 1, model.coefficientNames().size() + 1);
            double[] draw = posterior.quantitiesAt(posterior.starts().getFirst());
            assertThat(model.naturalValues().getFirst().predictor(draw)).isFinite();
        }
    }

    static Stream<Model> modelsToSample() {
        return Stream.concat(
                models(),
                Stream.of(
                        Specification.of("nmix")
                                .withFormulas("lambda ~ (1|site)")
                                .build(COUNTS),
                        Specification.of("cjs")
                                .withFormulas("Phi ~ (1|gr(herd, by = side))", "p ~ (1|herd)")
                                .build(CAUGHT)));
    }

    @ParameterizedTest
    @MethodSource("modelsToSample")
    void ofAPosterior(Model model) {
        try (Posterior posterior = model.posterior(Priors.defaults(), ENGINE)) {
            double[] draw = posterior.quantitiesAt(posterior.starts().getFirst());
            assertThat(model.predictiveCheck(draw, 1)).isNotNull();
            assertThat(model.predictions().at("p", SHEET).values()).allMatch(p -> Double.isFinite(p.predictor(draw)));

            add(posterior);
            calls.put("quantitiesAt", posterior::quantitiesAt);
            calls.put("waic", x -> posterior.waic(List.of(draw, x)));
            calls.put("predictiveCheck", x -> model.predictiveCheck(x, 1));
            add("natural", posterior.naturalValues().stream());
            if (posterior instanceof NMixturePosterior counts) {
                calls.put("abundance", x -> counts.abundance(List.of(draw, x), 1));
            }
            if (posterior instanceof CapturePosterior captures) {
                calls.put("latentStates", x -> captures.latentStates(List.of(draw, x), 1));
            }
            assertAllRefuse(0, draw.length + 1);
        }
    }

    @Test
    void aCodingMustBeOfOneOfTheModelsParameters() {
        List<Coding> ofCaptures = CaptureModel.of(Family.CJS, CAUGHT).build().codings();
        List<Coding> ofCounts = NMixture.of(COUNTS).build().codings();
        assertThatThrownBy(() -> NMixture.of(COUNTS).codings(ofCaptures).build())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(
                        "There is a coding of Phi, but this model has no such parameter. It has lambda,");
        assertThatThrownBy(() ->
                        CaptureModel.of(Family.CJS, CAUGHT).codings(ofCounts).build())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("There is a coding of lambda, but");

        List<Coding> twice = new ArrayList<>(ofCounts);
        twice.add(ofCounts.getLast());
        assertThatThrownBy(() -> NMixture.of(COUNTS).codings(twice).build())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("There are two codings of p.");
    }
}
