package org.muster.benchmarks.hmm;

import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;

/** A caller's arrays as an {@link HmmBatch}, loaded and ready to evaluate. */
final class LoadedArrays implements AutoCloseable {
    private final HmmArrays data;
    private final HmmMatrix initial;
    private final HmmMatrix transitions;
    private final HmmMatrix likelihoods;
    private final HmmValues values;
    private final HmmValues gradient;
    private final HmmEvaluator evaluator;

    LoadedArrays(HmmArrays data, Engine engine) {
        this.data = data;
        HmmBatch.Builder builder = HmmBatch.withStates(data.states);
        initial = builder.initial();
        transitions = data.varying ? builder.transitions(data.steps() - data.chains()) : builder.transition();
        likelihoods = builder.likelihoods(data.steps());
        for (int chain = 0; chain < data.chains(); chain++) {
            int first = data.firstSteps[chain];
            int end = data.firstSteps[chain + 1];
            HmmMatrix own = data.varying ? transitions.slice(first - chain, end - chain - 1) : transitions;
            builder.chain(initial, own, likelihoods.slice(first, end)).add(1);
        }
        HmmBatch batch = builder.build();
        values = batch.newValues();
        gradient = batch.newValues();
        evaluator = batch.load(engine);
        setValues();
    }

    private void setValues() {
        values.setAll(initial, data.initial)
                .setAll(transitions, data.transitions)
                .setAll(likelihoods, data.likelihoods);
    }

    double value() {
        return evaluator.logLikelihood(values);
    }

    double gradient() {
        return evaluator.logLikelihood(values, gradient);
    }

    /** Also checks and copies the data's values in, and copies their derivatives out. */
    double gradientWithCopies() {
        setValues();
        double value = gradient();
        gradient.getAll(initial, data.initialGradient);
        gradient.getAll(transitions, data.transitionGradient);
        gradient.getAll(likelihoods, data.likelihoodGradient);
        return value;
    }

    @Override
    public void close() {
        evaluator.close();
    }
}
