package org.muster.inference;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.hmm.Objective;

/**
 * What is known of a posterior before any chain runs: where it lies and how wide it is. That comes from its mode and
 * the Hessian there if they can be had and trusted, and otherwise from the objective's best start and its basis. It
 * depends on the objective alone, so a resumed run finds the same.
 */
final class Survey {
    /** Beyond this many dimensions, dense matrices cost more than they save. */
    static final int MOST_DENSE = 200;

    /** A flat direction gets a deviation of 3, which spans most of a link's useful range. */
    private static final double LEAST_CURVATURE = 1.0 / 9;

    /** Data seldom make a mode sharper than this. The neck of a funnel does. */
    private static final double MOST_CURVATURE = 1e8;

    /** The deviation assumed without a Hessian. */
    private static final double BLIND_DEVIATION = 0.25;

    /** Starts are this many times as widely spread as the posterior, so that R-hat can tell if they fail to mix. */
    private static final double DISPERSION = 2;

    /** The mean squared error of the normal approximation's forces, up to which it counts as good. */
    private static final double NEAR_NORMAL = 0.25;

    private static final int PROBES = 16;
    private static final int MAX_HALVINGS = 50;
    private static final Streams PROBE_STREAMS = new Streams(0);

    private final Objective objective;
    private final double[] origin;
    private final double height;
    private final Scale scale;
    private final boolean nearNormal;

    private Survey(Objective objective, Point origin, Scale scale, boolean nearNormal) {
        this.objective = objective;
        this.origin = origin.coefficients().toArray();
        this.height = origin.value();
        this.scale = scale;
        this.nearNormal = nearNormal;
    }

    /** Surveys an objective, unless all its starts are impossible. */
    static Optional<Survey> of(Objective objective) {
        var surface = new Surface(objective, (_, _, _) -> {});
        List<Point> starts = objective.starts().stream()
                .map(surface::start)
                .filter(Point::isPossible)
                .toList();
        if (starts.isEmpty()) {
            return Optional.empty();
        }
        var blind = new Survey(objective, highest(starts), Scale.uniform(surface.dimension(), BLIND_DEVIATION), false);
        return surface.dimension() > MOST_DENSE
                ? Optional.of(blind)
                : Optional.of(atMode(objective, surface, starts).orElse(blind));
    }

    private static Optional<Survey> atMode(Objective objective, Surface surface, List<Point> starts) {
        Point mode = highest(starts.stream()
                .map(start -> Ascent.from(surface, start).point())
                .toList());
        Spectrum hessian = new Hessian(surface, mode).rough();
        Scale scale = Scale.ofRoot(new SymmetricMatrix(hessian, LEAST_CURVATURE).power(-0.5));
        if (!scale.isSound()) {
            return Optional.empty();
        }
        var target = new Target(objective, mode.coefficients().toArray(), () -> Cancellation.check("Sampling"));
        boolean nearNormal = misfit(target, scale) <= NEAR_NORMAL;
        return nearNormal || hessian.largest() <= MOST_CURVATURE
                ? Optional.of(new Survey(objective, mode, scale, nearNormal))
                : Optional.empty();
    }

    private static Point highest(List<Point> points) {
        return points.stream().max(Comparator.comparingDouble(Point::value)).orElseThrow();
    }

    /** In the units of a normal's own scale, the force at each point is minus that point. Measures the difference. */
    private static double misfit(Target target, Scale scale) {
        int dimension = target.dimension();
        double[] standard = new double[dimension];
        double[] force = new double[dimension];
        double squares = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            Streams.fillWithNormals(PROBE_STREAMS.at(probe), standard);
            double[] position = new double[dimension];
            scale.advance(position, 1, standard);
            if (target.logDensity(position, scale, force) == Double.NEGATIVE_INFINITY) {
                return Double.POSITIVE_INFINITY;
            }
            for (int i = 0; i < dimension; i++) {
                squares += (force[i] + standard[i]) * (force[i] + standard[i]);
            }
        }
        return squares / PROBES / dimension;
    }

    Scale scale() {
        return scale;
    }

    /** Returns whether the normal approximation at the mode is good, so that there is little left to tune. */
    boolean isNearNormal() {
        return nearNormal;
    }

    /** Returns the objective, or a fork of it, with this survey's origin. */
    Target target(Objective fork, Runnable cancellation) {
        return new Target(fork, origin, cancellation);
    }

    /**
     * Returns a random start, drawn back towards the origin until it is not far less likely than was to be expected.
     */
    double[] start(Target target, UniformRandomProvider random) {
        int dimension = origin.length;
        double[] direction = new double[dimension];
        double[] force = new double[dimension];
        Streams.fillWithNormals(random, direction);
        double lowest = height - DISPERSION * DISPERSION * (dimension + 2);
        double length = DISPERSION;
        for (int i = 0; i < MAX_HALVINGS; i++) {
            double[] position = new double[dimension];
            scale.advance(position, length, direction);
            if (target.logDensity(position, scale, force) >= lowest) {
                return position;
            }
            length /= 2;
        }
        return new double[dimension];
    }

    /** Returns whether the objective's bound costs more than a limit at the origin, or at any of some starts. */
    boolean losesMoreThan(double limit) {
        Target target = target(objective, () -> Cancellation.check("Sampling"));
        boolean loses = target.loss(new double[origin.length]) > limit;
        for (int probe = 0; probe < PROBES && !loses; probe++) {
            loses = target.loss(start(target, PROBE_STREAMS.at(probe))) > limit;
        }
        return loses;
    }
}
