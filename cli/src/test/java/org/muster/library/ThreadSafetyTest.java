package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.hmm.Objective;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.NaturalValue;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.PopulationValue;
import org.muster.models.nmix.NMixture;

@Timeout(120)
class ThreadSafetyTest {
    private static final int THREADS = 3;

    @ParameterizedTest
    @EnumSource
    void threadsThatShareAModelGetWhatOneThreadGets(Example example) throws Exception {
        Model alone = example.model();
        List<List<Object>> expected = IntStream.range(0, THREADS)
                .mapToObj(number -> answers(alone, derived(alone), number))
                .toList();

        Model shared = example.model();
        List<NaturalValue> values = derived(shared);
        assertThat(Threads.atOnce(THREADS, number -> answers(shared, values, number)))
                .isEqualTo(expected)
                .doesNotHaveDuplicates();
    }

    private static List<NaturalValue> derived(Model model) {
        List<NaturalValue> values = new ArrayList<>(model.naturalValues());
        if (model instanceof CaptureModel capture) {
            capture.populationValues().stream().map(PopulationValue::value).forEach(values::add);
        } else {
            values.addAll(((NMixture) model).expectedAbundance(1));
        }
        return values;
    }

    private static List<Object> answers(Model model, List<NaturalValue> values, int number) {
        List<Object> answers = new ArrayList<>();
        try (Likelihood likelihood = model.likelihood(Example.ENGINE);
                Posterior posterior = model.posterior(Priors.defaults(), Example.ENGINE)) {
            double[] point = Example.point(likelihood, number);
            answers.add(evaluate(likelihood, point));
            answers.add(evaluate(posterior, Example.point(posterior, number)));
            answers.add(model.simulate(point, number).tables());
            answers.add(model.dataHash());
            for (NaturalValue value : values) {
                answers.add(value.predictor(point) + Arrays.toString(value.gradient(point)));
            }
            model.predictions().curves().stream()
                    .flatMap(curve -> curve.points().stream())
                    .forEach(at -> answers.add(at.value().predictor(point)));
        }
        return answers;
    }

    private static String evaluate(Objective objective, double[] point) {
        double[] gradient = new double[point.length];
        return objective.valueAndGradient(point, gradient) + Arrays.toString(gradient);
    }

    @ParameterizedTest
    @EnumSource
    void threadsThatShareALikelihoodGetTheRightNumberOrARefusal(Example example) throws Exception {
        try (Likelihood likelihood = example.model().likelihood(Example.ENGINE)) {
            assertRightOrRefused(likelihood);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "OPEN_POPULATION"})
    void threadsThatShareAPosteriorGetTheRightNumberOrARefusal(Example example) throws Exception {
        try (Posterior posterior = example.model().posterior(Priors.defaults(), Example.ENGINE)) {
            assertRightOrRefused(posterior);
        }
    }

    private static void assertRightOrRefused(Objective objective) throws Exception {
        List<double[]> points = List.of(Example.point(objective, 0), Example.point(objective, 1));
        assertRightOrRefused(number -> evaluate(objective, points.get(number)));
    }

    /** Has two threads ask, each its own question, until they have often met. */
    static void assertRightOrRefused(IntFunction<String> ask) throws Exception {
        List<String> expected = List.of(ask.apply(0), ask.apply(1));
        var meetings = new AtomicInteger();
        Threads.atOnce(2, number -> {
            while (meetings.get() < 20) {
                try {
                    String answer = ask.apply(number);
                    if (!answer.equals(expected.get(number))) {
                        meetings.set(Integer.MAX_VALUE / 2);
                    }
                    assertThat(answer).isEqualTo(expected.get(number));
                } catch (IllegalStateException e) {
                    meetings.incrementAndGet();
                    assertThat(e).hasMessageContaining("is in use by another thread");
                }
            }
            return number;
        });
        assertThat(List.of(ask.apply(0), ask.apply(1))).isEqualTo(expected).doesNotHaveDuplicates();
    }
}
