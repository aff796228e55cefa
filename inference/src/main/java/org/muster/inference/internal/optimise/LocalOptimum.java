package org.muster.inference.internal.optimise;

import java.util.Optional;
import org.muster.inference.internal.curvature.NumericalHessian;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/** The end of a search: a point, the curvature there, and what that curvature shows the point to be. */
public record LocalOptimum(EvaluatedPoint point, ObservedInformation information, Kind kind) {
    /** What a search has reached. */
    public enum Kind {
        /** A maximum, which may be on a ridge or at a boundary. */
        MAXIMUM,
        /** The objective's asymptote, where it is higher than anywhere nearby. */
        LIMIT,
        /** Neither. */
        UNFINISHED
    }

    /** A move this long changes a standard error by about 0.005%, or 0.1% for a rare level of a factor. */
    static final double STALE_DISTANCE = 1e-4;

    /** Keeps the value within 1e-7 of the maximum, and the estimates within 0.03% of a standard error. */
    private static final double DECREMENT = 1e-7;

    /** Rounding in the gradient of a large data set adds about this share of the value's noise to the decrement. */
    private static final double DECREMENT_PER_NOISE = 0.01;

    /** A rough curvature this many times its error is good enough for a Newton step. */
    private static final double USABLE = 10;

    /** A rough curvature this many times its error gives a standard error to 0.05%. */
    private static final double ACCURATE = 1000;

    /** A ridge's curvature is about the gradient across it, so that must be well below a flat curvature. */
    private static final double POLISHED_GRADIENT = ObservedInformation.FLAT_CURVATURE / 100;

    /** Each Newton step gains three digits or more, so further ones would only change the rounding error. */
    private static final int MAX_POLISHES = 3;

    /** A Newton step up to this long is safe without a line search. */
    private static final double LONGEST_POLISH = 0.01;

    /** Most fits need one Hessian, and those with many boundaries three or four. */
    private static final int MAX_HESSIANS = 10;

    public boolean converged() {
        return kind == Kind.MAXIMUM;
    }

    public boolean isLimit() {
        return kind == Kind.LIMIT;
    }

    /** Tests the end of a search against the measured curvature, and goes on until it passes or can do no better. */
    public static LocalOptimum near(PreconditionedObjective objective, EvaluatedPoint end) {
        return near(objective, end, Optional.empty());
    }

    /** Does the same with what the search knew of the curvature. */
    public static LocalOptimum near(PreconditionedObjective objective, Bfgs search) {
        return near(objective, search.point(), search.inverse().similar());
    }

    private static LocalOptimum near(
            PreconditionedObjective objective, EvaluatedPoint end, Optional<Eigensystem> similar) {
        return objective.isNearLimit(end)
                ? new LimitSearch(objective).from(end)
                : settle(objective, end, similar, true);
    }

    /** Does the same where the objective is known not to be highest at its asymptote. */
    static LocalOptimum finite(PreconditionedObjective objective, EvaluatedPoint end) {
        return settle(objective, end, Optional.empty(), false);
    }

    /** Returns whether a Hessian like this one, if it were measured a step short of the maximum, would serve there. */
    static boolean mayMeasure(EvaluatedPoint point, ColumnVector step, Eigensystem expected) {
        return step.norm() <= STALE_DISTANCE / 4 && isRegular(expected, 2 * error(expected, point));
    }

    /** Returns the most by which a rough curvature here may differ from the true one at the maximum. */
    private static double error(Eigensystem rough, EvaluatedPoint centre) {
        return NumericalHessian.ROUGH_ERROR * rough.largest()
                + centre.gradient().norm()
                + ObservedInformation.FLAT_CURVATURE;
    }

    private static boolean isRegular(Eigensystem rough, double error) {
        return rough.least() >= ACCURATE * error;
    }

    private static LocalOptimum settle(
            PreconditionedObjective objective,
            EvaluatedPoint end,
            Optional<Eigensystem> similar,
            boolean mayReachLimit) {
        StepRule rule = mayReachLimit ? StepRule.toMaximumOrLimit(objective) : StepRule.toMaximum();
        EvaluatedPoint centre = end;
        for (int hessians = 1; ; hessians++) {
            var hessian = new NumericalHessian(objective, centre);
            Eigensystem rough = (hessians == 1 ? similar : Optional.<Eigensystem>empty())
                    .flatMap(expected -> hessian.oneSided(expected, ACCURATE * error(expected, end)))
                    .orElseGet(() -> Eigensystem.of(hessian.rough()));
            double error = error(rough, centre);
            Eigensystem usable = rough.where(curvature -> curvature > USABLE * error);
            EvaluatedPoint point = polish(objective, centre, usable, isRegular(rough, error) ? 1 : MAX_POLISHES);
            Eigensystem refined = new NumericalHessian(objective, point).refine(rough, ACCURATE * error);
            var information = ObservedInformation.of(refined, point.gradient());

            boolean stationary = information.decrement() <= DECREMENT + DECREMENT_PER_NOISE * point.noise();
            EvaluatedPoint best =
                    stationary ? new FlatDirectionSearch(objective).best(point, information.flat()) : point;
            boolean isMaximum = stationary && best.value() <= point.value();
            var optimum = new LocalOptimum(point, information, isMaximum ? Kind.MAXIMUM : Kind.UNFINISHED);
            double staleness = centre.distanceTo(point)
                    + information.informative().solve(point.gradient()).norm();
            if ((optimum.converged() && staleness <= STALE_DISTANCE) || hessians == MAX_HESSIANS) {
                return optimum;
            }
            Bfgs next = Bfgs.search(objective, best, new InverseHessian(information::modifiedNewtonStep), rule);
            if (mayReachLimit && objective.isNearLimit(next.point())) {
                return new LimitSearch(objective).from(next.point());
            }
            if (next.point().distanceTo(centre) == 0) {
                return optimum;
            }
            centre = next.point();
        }
    }

    /** Takes Newton steps, judged by the gradient because their gain is below the rounding in the value. */
    static EvaluatedPoint polish(PreconditionedObjective objective, EvaluatedPoint start, Eigensystem curvature) {
        return polish(objective, start, curvature, MAX_POLISHES);
    }

    private static EvaluatedPoint polish(
            PreconditionedObjective objective, EvaluatedPoint start, Eigensystem curvature, int steps) {
        EvaluatedPoint point = start;
        for (int i = 0; i < steps; i++) {
            double slope = curvature.project(point.gradient()).norm();
            ColumnVector step = curvature.solve(point.gradient());
            if (slope <= POLISHED_GRADIENT || step.norm() > LONGEST_POLISH) {
                break;
            }
            EvaluatedPoint next = objective.move(point, step);
            if (!next.isPossible() || curvature.project(next.gradient()).norm() >= slope) {
                break;
            }
            point = next;
            objective.report("search", point);
        }
        return point;
    }
}
