package org.muster.models.internal.capture.abundance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.models.internal.capture.compile.ClosedSample;
import org.muster.models.internal.capture.compile.ClosedSample.Group;
import org.muster.models.internal.capture.compile.CompiledModel;

/**
 * The number never caught that a conditional likelihood implies. An animal that had the chance λ of any capture stands
 * for (1 − λ) / λ others, and adds (1 − λ) / λ² to the variance that the estimate would have if λ were known.
 */
final class HorvitzThompson {
    /** A sample's f₀, its gradient, and that variance. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Missed(double number, double[] gradient, double variance) {
        double log(double[] sum) {
            if (number > 0) {
                Arrays.setAll(sum, i -> sum[i] + gradient[i] / number);
            }
            return Math.log(number);
        }

        double varianceOfLog() {
            return number > 0 ? variance / number / number : 0;
        }
    }

    private final CompiledModel model;
    private final List<ClosedSample> samples;

    /** The last coefficients asked about, and each sample's answer there. */
    private double @Nullable [] point;

    private List<Missed> answers = List.of();

    HorvitzThompson(CompiledModel model) {
        this.model = model;
        samples = ClosedSample.of(model);
    }

    List<ClosedPopulationSize> sizes() {
        return IntStream.range(0, samples.size()).mapToObj(this::size).toList();
    }

    private ClosedPopulationSize size(int index) {
        ClosedSample sample = samples.get(index);
        return new ClosedPopulationSize(
                sample.population(),
                sample.time(),
                sample.caught(),
                (beta, gradient) -> of(index, beta).log(gradient),
                beta -> of(index, beta).varianceOfLog());
    }

    private synchronized Missed of(int sample, double[] coefficients) {
        if (!Arrays.equals(point, coefficients)) {
            answers = all(coefficients);
            point = coefficients.clone();
        }
        return answers.get(sample);
    }

    private List<Missed> all(double[] coefficients) {
        try (LoadedDenseChains chains = model.compiled().loadScalar();
                DenseEvaluator evaluator = chains.evaluator(1)) {
            double[] logs = evaluator.chainLogLikelihoods(coefficients);
            for (int chain = 0; chain < logs.length; chain++) {
                evaluator.weigh(chain, 0);
            }
            return samples.stream()
                    .map(sample -> missed(sample, logs, evaluator, coefficients))
                    .toList();
        }
    }

    /** Each term is the ratio of two chains' likelihoods, so its gradient is theirs with the term as the weight. */
    private static Missed missed(ClosedSample sample, double[] logs, DenseEvaluator evaluator, double[] coefficients) {
        double number = 0;
        double variance = 0;
        Map<Integer, Double> weights = new HashMap<>();
        for (Group each : sample.groups()) {
            double others = each.animals() * each.odds(logs);
            number += others;
            variance += others / Math.exp(logs[each.anyCapture()]);
            weights.merge(each.neverCaught(), others, Double::sum);
            weights.merge(each.anyCapture(), -others, Double::sum);
        }
        double[] gradient = new double[coefficients.length];
        if (Double.isFinite(number)) {
            weights.forEach(evaluator::weigh);
            evaluator.logLikelihood(coefficients, gradient);
            weights.keySet().forEach(chain -> evaluator.weigh(chain, 0));
        }
        return new Missed(number, gradient, variance);
    }
}
