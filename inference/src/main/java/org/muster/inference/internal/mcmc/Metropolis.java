package org.muster.inference.internal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;
import org.muster.inference.Draw;

/** Metropolis-Hastings with a normal random walk in all coordinates at once. It needs no gradient. */
final class Metropolis implements TransitionKernel {
    /** The best step for a standard normal is this over the root of the dimension. */
    private static final double BEST_STEP = 2.38;

    /** A walk's draws are so alike that it takes many to improve on the Hessian of a posterior that is near normal. */
    private static final double WEIGHT_OF_HESSIAN = 20;

    private final TargetDensity target;
    private final double weightOfMetric;
    private final double[] direction;
    private MassMatrix metric;
    private double[] position;
    private double logDensity;

    Metropolis(TargetDensity target, boolean nearNormal) {
        int dimension = target.dimension();
        this.target = target;
        this.weightOfMetric = (nearNormal ? WEIGHT_OF_HESSIAN : 1) * dimension * (dimension + 2.0);
        this.direction = new double[dimension];
        this.metric = MassMatrix.diagonal(dimension, _ -> 1);
        this.position = new double[dimension];
    }

    @Override
    public double moveTo(double[] position, MassMatrix metric) {
        this.position = position.clone();
        this.metric = metric;
        logDensity = target.logDensity(position);
        return logDensity;
    }

    @Override
    public double[] position() {
        return position.clone();
    }

    @Override
    public Draw.Statistics step(double stepSize, UniformRandomProvider random) {
        RandomStreams.fillWithNormals(random, direction);
        double[] proposal = position.clone();
        metric.advance(proposal, stepSize, direction);
        double proposed = target.logDensity(proposal);
        double acceptance = Math.min(1, Math.exp(proposed - logDensity));
        if (random.nextDouble() < acceptance) {
            position = proposal;
            logDensity = proposed;
        }
        return new Draw.Statistics(logDensity, acceptance, stepSize, 0, 0, false, -logDensity);
    }

    @Override
    public DualAveraging stepSizeAdaptation(double targetAcceptance, UniformRandomProvider random) {
        return new DualAveraging(
                BEST_STEP / Math.sqrt(target.dimension()), targetAcceptance, DualAveraging.STRONG_SHRINKAGE);
    }

    @Override
    public void record(AdaptationWindow window) {
        window.addPosition(position);
    }

    @Override
    public MassMatrix learn(AdaptationWindow window) {
        return window.fromPositions(weightOfMetric);
    }
}
