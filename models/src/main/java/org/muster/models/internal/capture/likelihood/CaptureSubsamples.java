package org.muster.models.internal.capture.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.Populations;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.parameters.Covariate;
import org.muster.models.internal.terms.LoadedSubsample;
import org.muster.models.internal.terms.StratifiedSampler;
import org.muster.models.internal.terms.StratifiedSampler.Factor;
import org.muster.models.internal.terms.Stratum;

/**
 * Draws rows of a study's histories, and loads their chains. Each population's rows are weighted up to the number that
 * it has caught, so those never caught keep their terms, and N its scale.
 */
final class CaptureSubsamples {
    private CaptureSubsamples() {}

    /** Returns a subsample of about so many rows, if it saves most of the work of the whole's forward pass. */
    static Optional<Subsample> draw(DenseChainLikelihood whole, double work, int size) {
        CompiledModel model = whole.model();
        if (size
                > StratifiedSampler.DEAREST
                        * Math.min(model.data().rows(), model.chains().chains())) {
            return Optional.empty();
        }
        List<Stratum> strata = new StratifiedSampler(model.data()::weight, factors(model))
                .draw(model.data().rows(), size);
        int[] rows = strata.stream()
                .flatMapToInt(stratum -> Arrays.stream(stratum.terms()))
                .toArray();
        double[] weights = strata.stream()
                .flatMapToDouble(stratum -> Arrays.stream(stratum.terms())
                        .mapToDouble(row -> stratum.expansion() * model.data().weight(row)))
                .toArray();
        if (!matchNumbersCaught(model.populations(), rows, weights)) {
            return Optional.empty();
        }
        KeyIndex chains = new KeyIndex();
        var terms = new CaptureTerms(model, rows.length, i -> rows[i], i -> weights[i], chains::add);
        LoadedBatch batch = LoadedBatch.load(select(terms, chains), model.implied(), whole.engine(), true);
        if (batch.work() > StratifiedSampler.DEAREST * work) {
            batch.close();
            return Optional.empty();
        }
        return Optional.of(open(whole, terms, batch));
    }

    /** A row of many animals is a kind of its own, so that the few such rows are all taken. */
    private static List<Factor> factors(CompiledModel model) {
        List<Factor> factors = new ArrayList<>();
        factors.add(new Factor(row -> Math.getExponent(model.data().weight(row))));
        factors.add(new Factor(model.populations()::indexOf));
        Map<String, Covariate> covariates = new LinkedHashMap<>();
        model.designs().patterns().forEach(patterns -> covariates.putAll(patterns.covariates()));
        for (Covariate covariate : covariates.values()) {
            if (covariate.isIndividual() && !covariate.needsCapture()) {
                factors.add(new Factor(row -> covariate.identity(row, 0, 0, 0)));
            }
        }
        factors.add(new Factor(model::firstOccasion));
        return factors;
    }

    /** Scales the weights within each population that has an f₀, and returns whether each of those has some rows. */
    private static boolean matchNumbersCaught(Populations populations, int[] rows, double[] weights) {
        if (populations.neverCaught().isEmpty()) {
            return true;
        }
        double[] sums = new double[populations.groups().size()];
        for (int i = 0; i < rows.length; i++) {
            sums[populations.groupOfRow()[rows[i]]] += weights[i];
        }
        Arrays.setAll(
                weights,
                i -> weights[i]
                        * populations.group(rows[i]).caught()
                        / sums[populations.groupOfRow()[rows[i]]]);
        return Arrays.stream(sums).allMatch(sum -> sum > 0);
    }

    /** Returns the chains that some terms use, which they number in {@code chains} as they ask for them. */
    private static DenseChains select(CaptureTerms terms, KeyIndex chains) {
        int neverCaught = terms.neverCaught().size();
        double[] weights = new double[2 * (terms.histories() + neverCaught)];
        for (int history = 0; history < terms.histories(); history++) {
            double weight = terms.weights().applyAsDouble(history);
            weights[terms.chain(history)] += weight;
            if (terms.divisor(history) != CompiledModel.UNCONDITIONAL) {
                weights[terms.divisor(history)] -= weight;
            }
        }
        int[] used = Arrays.stream(chains.keys()).mapToInt(Math::toIntExact).toArray();
        return terms.model().chains().select(used, Arrays.copyOf(weights, used.length));
    }

    private static Subsample open(DenseChainLikelihood whole, CaptureTerms terms, LoadedBatch batch) {
        DenseEvaluator evaluator;
        try {
            evaluator = batch.evaluator(whole.engine().threads());
        } catch (RuntimeException e) {
            batch.close();
            throw e;
        }
        var contributions = new CaptureContributions(terms, evaluator, _ -> Optional.empty());
        var sum = new CaptureObjective(whole.names(), evaluator, terms.neverCaught(), 0, contributions);
        return new LoadedSubsample(whole, sum, share(terms), () -> {
            try (batch) {
                evaluator.close();
            }
        });
    }

    /** Returns the share of the animals that are in some rows. */
    private static double share(CaptureTerms terms) {
        CaptureData data = terms.model().data();
        return IntStream.range(0, terms.histories())
                        .map(terms.rows())
                        .mapToDouble(data::weight)
                        .sum()
                / data.histories().animals();
    }
}
