package org.muster.inference.internal.mcmc;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.muster.hmm.Objective;
import org.muster.inference.internal.curvature.NumericalHessian;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;
import org.muster.inference.internal.objective.Cancellation;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.Bfgs;

/**
 * The location and spread of a posterior before any chain runs. They come from its mode and the Hessian there if those
 * can be had and trusted, and otherwise from the objective's best start and its basis. They depend on the objective
 * alone, so a resumed run finds the same.
 *
 * @param isNearNormal whether the approximation at the mode is good, so that there is little left to tune
 */
record NormalApproximation(Objective objective, EvaluatedPoint origin, MassMatrix metric, boolean isNearNormal) {
    /** Beyond this many dimensions, dense matrices cost more than they save. */
    static final int MOST_DENSE = 200;

    /** A flat direction gets a deviation of 3, which spans most of a link's useful range. */
    private static final double LEAST_CURVATURE = 1.0 / 9;

    /** A mode that is sharper than this is the neck of a funnel, or comes of counts in the millions. */
    private static final double MOST_CURVATURE = 1e8;

    /** Such counts are about as sharp at a start as at the mode, whereas a neck is sharper by more than this. */
    private static final double MOST_SHARPENING = 1e3;

    private static final double DIFFERENCE_STEP = 1e-4;

    /** The deviation assumed without a Hessian. */
    private static final double FALLBACK_DEVIATION = 0.25;

    /** Starts are this many times as widely spread as the posterior, so that R-hat can tell if they fail to mix. */
    private static final double DISPERSION = 2;

    /** The mean squared error of the normal approximation's gradients, up to which it counts as good. */
    private static final double NEAR_NORMAL = 0.25;

    private static final int PROBES = 16;
    private static final int MAX_HALVINGS = 50;
    private static final RandomStreams PROBE_STREAMS = new RandomStreams(0);

    /** Approximates an objective, unless all its starts are impossible. */
    static Optional<NormalApproximation> of(Objective objective) {
        var preconditioned = new PreconditionedObjective(objective);
        List<EvaluatedPoint> starts = objective.starts().stream()
                .map(preconditioned::at)
                .filter(EvaluatedPoint::isPossible)
                .toList();
        if (starts.isEmpty()) {
            return Optional.empty();
        }
        int dimension = preconditioned.dimension();
        MassMatrix assumed = MassMatrix.diagonal(dimension, _ -> FALLBACK_DEVIATION);
        var fallback = Optional.of(new NormalApproximation(objective, highest(starts), assumed, false));
        return dimension > MOST_DENSE
                ? fallback
                : atMode(objective, preconditioned, starts).or(() -> fallback);
    }

    private static Optional<NormalApproximation> atMode(
            Objective objective, PreconditionedObjective preconditioned, List<EvaluatedPoint> starts) {
        EvaluatedPoint mode = highest(starts.stream()
                .map(start -> Bfgs.from(preconditioned, start).point())
                .toList());
        var hessian = PositiveDefiniteMatrix.of(
                new DMatrixRMaj(new NumericalHessian(preconditioned, mode).rough()), LEAST_CURVATURE);
        MassMatrix metric = MassMatrix.ofRoot(hessian.power(-0.5));
        if (!metric.isValid()) {
            return Optional.empty();
        }
        var target = new TargetDensity(objective, mode.coefficients().toArray(), () -> Cancellation.check("Sampling"));
        boolean nearNormal = gradientError(target, metric) <= NEAR_NORMAL;
        return nearNormal || !isNeck(preconditioned, hessian.eigensystem(), highest(starts))
                ? Optional.of(new NormalApproximation(objective, mode, metric, nearNormal))
                : Optional.empty();
    }

    private static boolean isNeck(PreconditionedObjective objective, Eigensystem atMode, EvaluatedPoint start) {
        if (atMode.largest() <= MOST_CURVATURE) {
            return false;
        }
        Eigenpair sharpest = Collections.max(atMode.pairs(), Comparator.comparingDouble(Eigenpair::curvature));
        EvaluatedPoint beside = objective.move(start, sharpest.direction().times(DIFFERENCE_STEP));
        double atStart = beside.gradient().minus(start.gradient()).norm() / DIFFERENCE_STEP;
        return !(beside.isPossible() && sharpest.curvature() <= MOST_SHARPENING * atStart);
    }

    private static EvaluatedPoint highest(List<EvaluatedPoint> points) {
        return Collections.max(points, Comparator.comparingDouble(EvaluatedPoint::value));
    }

    /** In a normal's own units, the gradient at each point is minus that point. Measures the difference. */
    private static double gradientError(TargetDensity target, MassMatrix metric) {
        int dimension = target.dimension();
        double[] standard = new double[dimension];
        double[] gradient = new double[dimension];
        double squares = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            RandomStreams.fillWithNormals(PROBE_STREAMS.at(probe), standard);
            double[] position = new double[dimension];
            metric.advance(position, 1, standard);
            if (target.logDensity(position, metric, gradient) == Double.NEGATIVE_INFINITY) {
                return Double.POSITIVE_INFINITY;
            }
            for (int i = 0; i < dimension; i++) {
                squares += (gradient[i] + standard[i]) * (gradient[i] + standard[i]);
            }
        }
        return squares / PROBES / dimension;
    }

    /** Returns the objective, or a fork of it, with this origin. */
    TargetDensity target(Objective fork, Runnable cancellation) {
        return new TargetDensity(fork, origin.coefficients().toArray(), cancellation);
    }

    /** Returns a random start, drawn back towards the origin until it is not far less likely than expected. */
    double[] start(TargetDensity target, UniformRandomProvider random) {
        int dimension = metric.dimension();
        double[] direction = new double[dimension];
        double[] gradient = new double[dimension];
        RandomStreams.fillWithNormals(random, direction);
        double lowest = origin.value() - DISPERSION * DISPERSION * (dimension + 2);
        for (int i = 0; i < MAX_HALVINGS; i++) {
            double[] position = new double[dimension];
            metric.advance(position, Math.scalb(DISPERSION, -i), direction);
            if (target.logDensity(position, metric, gradient) >= lowest) {
                return position;
            }
        }
        return new double[dimension];
    }

    /** Returns whether the objective's bound costs more than a limit at the origin, or at any of some starts. */
    boolean losesMoreThan(double limit) {
        TargetDensity target = target(objective, () -> Cancellation.check("Sampling"));
        return target.loss(new double[metric.dimension()]) > limit
                || IntStream.range(0, PROBES).anyMatch(i -> target.loss(start(target, PROBE_STREAMS.at(i))) > limit);
    }
}
