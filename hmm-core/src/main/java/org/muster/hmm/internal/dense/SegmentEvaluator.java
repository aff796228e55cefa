package org.muster.hmm.internal.dense;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.muster.hmm.Curvature;
import org.muster.hmm.internal.evaluation.Marginals;

/**
 * Answers for whole chains by evaluating their {@link ChainSegments}, which are independent given the states at the
 * cuts.
 */
final class SegmentEvaluator implements DenseEvaluator {
    private static final int IMPOSSIBLE = -1;

    private final ChainSegments segments;
    private final DenseEvaluator evaluator;
    private final double[] weights;

    SegmentEvaluator(ChainSegments segments, DenseEvaluator evaluator) {
        this.segments = segments;
        this.evaluator = evaluator;
        weights = chains().mapToDouble(segments.whole::weight).toArray();
    }

    private IntStream chains() {
        return IntStream.range(0, segments.whole.chains());
    }

    @Override
    public double logLikelihood(double[] coefficients) {
        return evaluator.logLikelihood(coefficients);
    }

    @Override
    public double logLikelihood(double[] coefficients, double[] gradient) {
        return evaluator.logLikelihood(coefficients, gradient);
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients) {
        logLikelihood(coefficients);
        return chains().mapToDouble(this::lastLogLikelihood).toArray();
    }

    @Override
    public double lastLogLikelihood(int chain) {
        return segments.of(chain).mapToDouble(evaluator::lastLogLikelihood).sum();
    }

    @Override
    public double[][] chainGradients(double[] coefficients, int[] chains) {
        Renumbering used = new Renumbering(segments.batch.chains());
        int[][] places = Arrays.stream(chains)
                .mapToObj(chain -> segments.of(chain).map(used::of).toArray())
                .toArray(int[][]::new);
        double[][] bySegment = evaluator.chainGradients(coefficients, used.finish());
        double[][] gradients = new double[chains.length][coefficients.length];
        for (int i = 0; i < chains.length; i++) {
            for (int place : places[i]) {
                for (int k = 0; k < coefficients.length; k++) {
                    gradients[i][k] += bySegment[place][k];
                }
            }
        }
        return gradients;
    }

    @Override
    public Optional<Curvature> curvature() {
        return evaluator.curvature();
    }

    /** Adds each segment's weight up afresh, since adding the change would leave it depending on earlier calls. */
    @Override
    public void weigh(int chain, double weight) {
        weights[chain] = weight;
        for (int segment : segments.of(chain).toArray()) {
            DoubleStream uses = segments.users(segment).mapToDouble(user -> weights[user]);
            evaluator.weigh(segment, uses.sum());
        }
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        int[] steps = steps(coefficients);
        double[][] smoothed = new double[segments.batch.firstStep(segments.batch.chains())][];
        evaluator.smooth(coefficients, (step, values, states) -> smoothed[step] = Arrays.copyOf(values, states));
        for (int step = 0; step < steps.length; step++) {
            if (steps[step] != IMPOSSIBLE) {
                marginals.accept(step, smoothed[steps[step]], smoothed[steps[step]].length);
            }
        }
    }

    @Override
    public int[] likeliestPaths(double[] coefficients) {
        int[] paths = evaluator.likeliestPaths(coefficients);
        return Arrays.stream(steps(coefficients))
                .map(step -> step == IMPOSSIBLE ? IMPOSSIBLE : paths[step])
                .toArray();
    }

    /** Returns the step among the segments for each step of the whole chains that are possible. */
    private int[] steps(double[] coefficients) {
        double[] each = chainLogLikelihoods(coefficients);
        return chains().flatMap(chain -> segments.of(chain)
                        .flatMap(segments.batch::stepsOf)
                        .map(step -> each[chain] > Double.NEGATIVE_INFINITY ? step : IMPOSSIBLE))
                .toArray();
    }

    @Override
    public void close() {
        evaluator.close();
    }
}
