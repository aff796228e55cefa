package org.muster.simd.block;

import java.util.ArrayList;
import java.util.List;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.simd.lanes.LanePredictor;
import org.muster.simd.lanes.Lanes;

/** One thread's buffers for every predictor of the block in hand: the initial law's, the transition's, detection. */
public final class BlockParameters {
    /** One predictor's values, and the log-likelihood's derivatives with respect to them. */
    public static final class Parameter {
        public final double[] values;
        public final double[] derivatives;

        private Parameter(int rows) {
            values = Lanes.rows(rows);
            derivatives = Lanes.rows(rows);
        }
    }

    /** In the order of {@link InitialLaw#predictors()}. */
    public final List<Parameter> initial;

    /** In the order of {@link Transition#predictors()}. */
    public final List<Parameter> transition;

    /** Used only if the counts are binomial, since a table reads its own predictors. */
    public final Parameter detection;

    private final Parameter[] all;
    private final double[] scratch = Lanes.rows(1);

    public BlockParameters(CountChains batch, int mostSteps, int mostVisits) {
        initial =
                batch.initial().predictors().stream().map(_ -> new Parameter(1)).toList();
        transition = batch.transition().predictors().stream()
                .map(_ -> new Parameter(mostSteps))
                .toList();
        detection = new Parameter(mostVisits);
        List<Parameter> all = new ArrayList<>(initial);
        all.addAll(transition);
        if (batch.emission() instanceof Emission.Binomial) {
            all.add(detection);
        }
        this.all = all.toArray(Parameter[]::new);
    }

    /** Lays out the predictors of a block that has these chains, intervals and visits, each by lane. */
    static LanePredictor[] layOut(CountChains batch, int[] chains, int[] intervals, int[] visits) {
        List<LanePredictor> all = new ArrayList<>();
        for (Predictor predictor : batch.initial().predictors()) {
            all.add(new LanePredictor(predictor, chains));
        }
        for (Predictor predictor : batch.transition().predictors()) {
            all.add(new LanePredictor(predictor, intervals));
        }
        if (batch.emission() instanceof Emission.Binomial(var logitDetection)) {
            all.add(new LanePredictor(logitDetection, visits));
        }
        return all.toArray(LanePredictor[]::new);
    }

    public void evaluate(CountBlock block, double[] coefficients) {
        for (int k = 0; k < all.length; k++) {
            block.predictors[k].evaluate(coefficients, all[k].values);
        }
    }

    /** Adds the gradient of the lanes that count. */
    public void pullBack(CountBlock block, boolean[] counts, double[] gradient) {
        for (int k = 0; k < all.length; k++) {
            for (int lane = 0; lane < counts.length; lane++) {
                if (!counts[lane]) {
                    block.predictors[k].clear(all[k].derivatives, lane);
                }
            }
            block.predictors[k].pullBack(all[k].derivatives, scratch, gradient);
        }
    }

    /** Adds the gradient of each lane that counts to its own chain's row. */
    public void pullBackEach(CountBlock block, boolean[] counts, double[][] chainGradients) {
        for (int lane = 0; lane < block.chains.length; lane++) {
            for (int k = 0; counts[lane] && k < all.length; k++) {
                block.predictors[k].pullBackLane(all[k].derivatives, lane, chainGradients[block.chains[lane]]);
            }
        }
    }
}
