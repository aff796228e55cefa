package org.muster.inference;

import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The no-U-turn sampler. It doubles a trajectory, forwards or backwards at random, until it turns back on itself, and
 * draws one of its points in proportion to exp(−energy).
 */
final class Nuts implements Kernel {
    /** A rise in energy that shows the integrator to have failed: the customary value. */
    private static final double DIVERGENCE = 1000;

    /** Enough to find a step of 10⁻¹⁵. */
    private static final int MAX_HALVINGS = 50;

    /** The old scale counts as this many draws. */
    private static final double WEIGHT_OF_SCALE = 5;

    /** Forces understate a long tail or a bent ridge, so a window of this many draws goes by its positions alone. */
    private static final int LONG_WINDOW = 300;

    /**
     * With fewer draws than this for each dimension, the noise in the positions alone would cost more than it gains.
     */
    private static final int DRAWS_PER_DIMENSION = 10;

    private final Target target;
    private final boolean nearNormal;
    private final Particle current;
    private final Particle front;
    private final Particle back;
    private final Trajectory whole;
    private final Trajectory extension;

    /** Scratch for a tree's second half, by the depth of that half. */
    private final Trajectory[] halves;

    private Scale scale;

    // The tally of the transition in hand.
    private double firstEnergy;
    private double acceptances;
    private int steps;
    private boolean divergent;

    Nuts(Target target, int maxDepth, boolean nearNormal) {
        int dimension = target.dimension();
        this.target = target;
        this.nearNormal = nearNormal;
        this.current = new Particle(dimension);
        this.front = new Particle(dimension);
        this.back = new Particle(dimension);
        this.whole = new Trajectory(dimension);
        this.extension = new Trajectory(dimension);
        this.halves =
                Stream.generate(() -> new Trajectory(dimension)).limit(maxDepth).toArray(Trajectory[]::new);
        this.scale = Scale.uniform(dimension, 1);
    }

    @Override
    public double place(double[] position, Scale scale) {
        this.scale = scale;
        System.arraycopy(position, 0, current.position, 0, position.length);
        current.evaluate(target, scale);
        return current.logDensity();
    }

    @Override
    public double[] position() {
        return current.position.clone();
    }

    @Override
    public Draw.Statistics step(double stepSize, UniformRandomProvider random) {
        launch(random);
        int depth = 0;
        boolean forwards = true;
        boolean straight = true;
        while (straight && depth < halves.length) {
            if (random.nextBoolean()) {
                forwards = !forwards;
                whole.reverse();
            }
            if (!grow(extension, depth, forwards ? front : back, forwards ? stepSize : -stepSize, random)) {
                break;
            }
            depth++;
            // Favouring the newer half is still exact, and moves further.
            straight = whole.append(extension, random.nextDouble() < extension.weightOver(whole));
        }
        current.copy(whole.drawn());
        return new Draw.Statistics(
                current.logDensity(), acceptances / steps, stepSize, depth, steps, divergent, current.energy());
    }

    private void launch(UniformRandomProvider random) {
        Streams.fillWithNormals(random, current.momentum);
        front.copy(current);
        back.copy(current);
        whole.reset(current, 0);
        firstEnergy = current.energy();
        acceptances = 0;
        steps = 0;
        divergent = false;
    }

    /** Makes a tree of 2^depth steps from one end. Returns false if it diverges or has a U-turn within it. */
    private boolean grow(Trajectory tree, int depth, Particle end, double step, UniformRandomProvider random) {
        if (depth == 0) {
            end.leapfrog(target, scale, step);
            double rise = end.energy() - firstEnergy;
            steps++;
            acceptances += Math.min(1, Math.exp(-rise));
            divergent = rise > DIVERGENCE;
            tree.reset(end, -rise);
            return !divergent;
        }
        Trajectory second = halves[depth - 1];
        return grow(tree, depth - 1, end, step, random)
                && grow(second, depth - 1, end, step, random)
                && tree.append(second, random.nextDouble() < 1 / (1 + tree.weightOver(second)));
    }

    @Override
    public DualAveraging tuner(double targetAcceptance, UniformRandomProvider random) {
        return new DualAveraging(
                roughStepSize(random), targetAcceptance, nearNormal ? DualAveraging.FIRM : DualAveraging.LOOSE);
    }

    /** Halves a step that suits a standard normal until it is more likely to be accepted than not. */
    private double roughStepSize(UniformRandomProvider random) {
        launch(random);
        double step = 1.5 / Math.pow(target.dimension(), 0.25);
        for (int i = 0; i < MAX_HALVINGS; i++) {
            front.copy(current);
            front.leapfrog(target, scale, step);
            if (Math.abs(front.energy() - firstEnergy) < Math.log(2)) {
                break;
            }
            step /= 2;
        }
        return step;
    }

    @Override
    public void record(Window window) {
        window.addPosition(current.position);
        window.addForce(current.force);
    }

    @Override
    public Scale learn(Window window) {
        return nearNormal || window.length() < Math.max(LONG_WINDOW, DRAWS_PER_DIMENSION * scale.dimension())
                ? window.fromPositionsAndForces(WEIGHT_OF_SCALE)
                : window.fromPositions(WEIGHT_OF_SCALE);
    }
}
