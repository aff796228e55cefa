package org.muster.inference.internal.mcmc;

import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.inference.Draw;

/**
 * The no-U-turn sampler. It doubles a trajectory, forwards or backwards at random, until it turns back on itself, and
 * draws one of its points in proportion to exp(−energy).
 */
final class Nuts implements TransitionKernel {
    /** An error in energy that shows the integrator to have failed: the customary value. */
    private static final double DIVERGENCE = 1000;

    /** Enough to find a step of 10⁻¹⁵. */
    private static final int MAX_HALVINGS = 50;

    /** The old metric counts as this many draws. */
    private static final double WEIGHT_OF_METRIC = 5;

    /** Gradients understate a long tail or a curved ridge, so a window of this many draws uses positions alone. */
    private static final int LONG_WINDOW = 300;

    /** With fewer draws than this for each dimension, the noise in positions alone costs more than they gain. */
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

    Nuts(TargetDensity target, int maxDepth, boolean nearNormal) {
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
        this.metric = MassMatrix.diagonal(dimension, _ -> 1);
    }

    @Override
    public double moveTo(double[] position, MassMatrix metric) {
        this.metric = metric;
        System.arraycopy(position, 0, current.position, 0, position.length);
        current.evaluate(target, metric);
        return current.logDensity;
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
            PhasePoint end = forwards ? forwardEnd : backwardEnd;
            if (!buildTree(extension, depth, end, forwards ? stepSize : -stepSize, random)) {
                break;
            }
            depth++;
            // Favouring the newer half is still exact, and moves further.
            noUTurn = whole.append(extension, random.nextDouble() < extension.weightOver(whole));
        }
        current.copy(whole.drawn);
        return new Draw.Statistics(
                current.logDensity, acceptances / steps, stepSize, depth, steps, divergent, current.energy());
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
        // Halves a step that suits a standard normal until it is more likely to be accepted than not.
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
        double shrinkage = nearNormal ? DualAveraging.STRONG_SHRINKAGE : DualAveraging.WEAK_SHRINKAGE;
        return new DualAveraging(step, targetAcceptance, shrinkage);
    }

    @Override
    public void record(AdaptationWindow window) {
        window.addPosition(current.position);
        window.gradients().add(current.gradient);
    }

    @Override
    public MassMatrix learn(AdaptationWindow window) {
        int enough = Math.max(LONG_WINDOW, DRAWS_PER_DIMENSION * metric.dimension());
        return nearNormal || window.positions().count() < enough
                ? window.fromPositionsAndGradients(WEIGHT_OF_METRIC)
                : window.fromPositions(WEIGHT_OF_METRIC);
    }
}
