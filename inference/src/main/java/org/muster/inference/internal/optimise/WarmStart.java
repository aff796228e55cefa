package org.muster.inference.internal.optimise;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.muster.hmm.Basis;
import org.muster.inference.internal.curvature.NumericalHessian;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.InverseBasis;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * The maximum and the curvature of a similar objective, such as a subsample or the data that these were simulated from.
 * Newton steps by that curvature reach the maximum in a few gradients.
 *
 * @param point where to begin, whose value and gradient may be those of the other objective
 * @param similar the other's negative Hessian, with no curvature that is near 0 or below it
 */
public record WarmStart(EvaluatedPoint point, Optional<Eigensystem> similar) {
    /** So many terms give a Hessian to a few per cent, and each Newton step then gains over a digit. */
    private static final int LEAST_SUBSAMPLE = 2_000;

    private static final int TERMS_PER_COEFFICIENT = 100;

    /** A standard error of 3 on the link scale. Other data may put the maximum anywhere along such a direction. */
    private static final double WEAK_CURVATURE = 0.1;

    /** What a point loses by moving one standard error. */
    private static final double SMALL_LOSS = 0.5;

    private static final int BISECTIONS = 5;

    /** Returns how many terms a subsample should have. */
    public static int subsampleSize(int dimension) {
        return Math.max(LEAST_SUBSAMPLE, TERMS_PER_COEFFICIENT * dimension);
    }

    /** Measures the curvature at the maximum of a subsample, which holds this share of the data. */
    public static WarmStart fromSubsample(PreconditionedObjective subsample, double share, EvaluatedPoint maximum) {
        if (!maximum.isPossible() || subsample.isNearLimit(maximum)) {
            return new WarmStart(maximum, Optional.empty());
        }
        return of(subsample, maximum, Eigensystem.of(new NumericalHessian(subsample, maximum).rough()), share);
    }

    /**
     * Prepares a start from the fit of other data, whose basis may differ.
     *
     * @param ordinary one of this objective's own starts
     * @param near this objective at the other's estimates
     */
    public static WarmStart fromOtherData(
            PreconditionedObjective objective,
            EvaluatedPoint ordinary,
            EvaluatedPoint near,
            Eigensystem information,
            Basis itsBasis) {
        InverseBasis inverse = objective.inverseBasis();
        ColumnVector displacement = inverse.toCoordinates(near.coefficients().minus(ordinary.coefficients()));
        var point = new EvaluatedPoint(near.coefficients(), displacement, near.value(), near.gradient());
        if (objective.dimension() == 0 || objective.isNearLimit(point)) {
            return new WarmStart(point, Optional.empty());
        }
        // The covariance is the sum of the outer products of these steps of one standard error.
        DMatrixRMaj steps = ColumnVector.asRows(information.pairs().stream()
                .map(pair -> inverse.toCoordinates(pair.direction().map(itsBasis::toCoefficients))
                        .dividedBy(Math.sqrt(Math.max(pair.curvature(), WEAK_CURVATURE / 100))))
                .toList());
        Eigensystem covariance =
                Eigensystem.of(CommonOps_DDRM.multTransA(steps, steps, null).get2DData());
        return covariance.least() > 0
                ? of(objective, point, covariance.map(variance -> 1 / variance), 1)
                : new WarmStart(point, Optional.empty());
    }

    /**
     * Prepares a start from a maximum whose curvature is known. A boundary of the similar objective need not be one of
     * this, and a search cannot leave a plateau, so the start moves back along weak directions to the plateau's edge.
     *
     * @param maximum a point of this objective, with its displacement from an ordinary start
     * @param share what the objective must be multiplied by to be the log-likelihood of the data that it holds
     */
    public static WarmStart of(
            PreconditionedObjective objective, EvaluatedPoint maximum, Eigensystem curvature, double share) {
        Eigensystem weak = curvature.where(each -> each * share < WEAK_CURVATURE);
        if (weak.size() == 0) {
            return new WarmStart(maximum, Optional.of(curvature));
        }
        ColumnVector back = weak.project(maximum.displacement()).times(-1);
        double least = maximum.value() - SMALL_LOSS * weak.size() / share;
        double harmless = 0;
        for (int i = 1; i <= BISECTIONS; i++) {
            double further = harmless + Math.scalb(1.0, -i);
            harmless = objective.valueAfter(maximum, back.times(further)) >= least ? further : harmless;
        }
        EvaluatedPoint edge = objective.move(maximum, back.times(harmless));
        return new WarmStart(
                edge.isPossible() ? edge : maximum,
                Optional.of(curvature.map(each -> each * share < WEAK_CURVATURE ? 1 / share : each)));
    }

    /** Searches another objective, which has the same basis. If that is impossible here, the search ends at once. */
    public Bfgs search(PreconditionedObjective whole) {
        return searchFrom(whole, whole.refresh(point));
    }

    /** Does the same where the point is that objective's own. */
    public Bfgs searchFrom(PreconditionedObjective objective, EvaluatedPoint start) {
        return similar.map(curvature -> Bfgs.nearlyLike(objective, start, curvature))
                .orElseGet(() -> Bfgs.from(objective, start));
    }
}
