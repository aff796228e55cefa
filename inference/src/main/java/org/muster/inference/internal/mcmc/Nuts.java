package org.muster.inference.internal.mcmc;

import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.inference.Draw;

/**
 * The no-U-turn sampler. It doubles a trajectory, forwards or backwards at random, until it turns back on itself, and
 * draws one of its points in proportion to exp(−energy).
 */
public final class Nuts implements TransitionKernel {
    /** An error in energy that shows the integrator to have failed: the customary value. */
    private static final double DIVERGENCE = 1000;

    /** Enough to find a step of 10⁻¹⁵. */
    private static final int MAX_HALVINGS = 50;

    /** The old metric counts as this many draws. */
    private static final double WEIGHT_OF_METRIC = 5;

    /** Gradients understate a long tail or a curved ridge, so a window of this many draws uses positions alone. */
    private static final int LONG_WINDOW = 300;

    /**
     * With fewer draws than this for each dimension, the noise in the positions alone would cost more than it gains.
     */
    private static final int DRAWS_PER_DIMENSION = 10;

    private final TargetDensity target;
    private final boolean nearNormal;
    private final PhasePoint current;
    private final PhasePoint forwardEnd;
    private final PhasePoint backwardEnd;
    private final Trajectory whole;
    private final Trajectory extension;

    /** Scratch for a tree's second half, by the depth of that half. */
    private final Trajectory[] halves;

    private MassMatrix metric;

    // The statistics of the transition in hand.
    private double firstEnergy;
    private double acceptances;
    private int steps;
    private boolean divergent;

    public Nuts(TargetDensity target, int maxDepth, boolean nearNormal) {
        int dimension = target.dimension();
        this.target = target;
        this.nearNormal = nearNormal;
        this.current = new PhasePoint(dimension);
        this.forwardEnd = new PhasePoint(dimension);
        this.backwardEnd = new PhasePoint(dimension);
        this.whole = new Trajectory(dimension);
        this.extension = new Trajectory(dimension);
        this.halves =
                Stream.generate(() -> new Trajectory(dimension)).limit(maxDepth).toArray(Trajectory[]::new);
        this.metric = MassMatrix.uniform(dimension, 1);
    }

    @Override
    public double moveTo(double[] position, MassMatrix metric) {
        this.metric = metric;
        System.arraycopy(position, 0, current.position, 0, position.length);
        current.evaluate(target, metric);
        return current.logDensity();
    }

    @Override
    public double[] position() {
        return current.position.clone();
    }

    @Override
    public Draw.Statistics step(double stepSize, UniformRandomProvider random) {
        startTrajectory(random);
        int depth = 0;
        boolean forwards = true;
        boolean noUTurn = true;
        while (noUTurn && depth < halves.length) {
            if (random.nextBoolean()) {
                forwards = !forwards;
                whole.reverse();
            }
            if (!buildTree(
                    extension, depth, forwards ? forwardEnd : backwardEnd, forwards ? stepSize : -stepSize, random)) {
                break;
            }
            depth++;
            // Favouring the newer half is still exact, and moves further.
            noUTurn = whole.append(extension, random.nextDouble() < extension.weightOver(whole));
        }
        current.copy(whole.drawn());
        return new Draw.Statistics(
                current.logDensity(), acceptances / steps, stepSize, depth, steps, divergent, current.energy());
    }

    private void startTrajectory(UniformRandomProvider random) {
        RandomStreams.fillWithNormals(random, current.momentum);
        forwardEnd.copy(current);
        backwardEnd.copy(current);
        whole.reset(current, 0);
        firstEnergy = current.energy();
        acceptances = 0;
        steps = 0;
        divergent = false;
    }

    /** Makes a tree of 2^depth steps from one end. Returns false if it diverges or has a U-turn within it. */
    private boolean buildTree(Trajectory tree, int depth, PhasePoint end, double step, UniformRandomProvider random) {
        if (depth == 0) {
            end.leapfrog(target, metric, step);
            double energyError = end.energy() - firstEnergy;
            steps++;
            acceptances += Math.min(1, Math.exp(-energyError));
            divergent = energyError > DIVERGENCE;
            tree.reset(end, -energyError);
            return !divergent;
        }
        Trajectory second = halves[depth - 1];
        return buildTree(tree, depth - 1, end, step, random)
                && buildTree(second, depth - 1, end, step, random)
                && tree.append(second, random.nextDouble() < 1 / (1 + tree.weightOver(second)));
    }

    @Override
    public DualAveraging stepSizeAdaptation(double targetAcceptance, UniformRandomProvider random) {
        return new DualAveraging(
                initialStepSize(random),
                targetAcceptance,
                nearNormal ? DualAveraging.STRONG_SHRINKAGE : DualAveraging.WEAK_SHRINKAGE);
    }

    /** Halves a step that suits a standard normal until it is more likely to be accepted than not. */
    private double initialStepSize(UniformRandomProvider random) {
        startTrajectory(random);
        double step = 1.5 / Math.pow(target.dimension(), 0.25);
        for (int i = 0; i < MAX_HALVINGS; i++) {
            forwardEnd.copy(current);
            forwardEnd.leapfrog(target, metric, step);
            if (Math.abs(forwardEnd.energy() - firstEnergy) < Math.log(2)) {
                break;
            }
            step /= 2;
        }
        return step;
    }

    @Override
    public void record(AdaptationWindow window) {
        window.addPosition(current.position);
        window.addGradient(current.gradient);
    }

    @Override
    public MassMatrix learn(AdaptationWindow window) {
        return nearNormal || window.length() < Math.max(LONG_WINDOW, DRAWS_PER_DIMENSION * metric.dimension())
                ? window.fromPositionsAndGradients(WEIGHT_OF_METRIC)
                : window.fromPositions(WEIGHT_OF_METRIC);
    }
}
