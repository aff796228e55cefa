package org.muster.inference.internal.objective;

import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.inference.Progress;
import org.muster.inference.internal.linalg.ColumnVector;

/**
 * An objective seen in the coordinates of its basis, where a unit step moves a linear predictor by about one. Every
 * length, slope and curvature of a search is in those coordinates, so none depends on a covariate's units.
 */
public final class PreconditionedObjective {
    private final Objective objective;
    private final Basis basis;
    private final Progress progress;
    private int evaluations;

    public PreconditionedObjective(Objective objective) {
        this(objective, (_, _, _) -> {});
    }

    public PreconditionedObjective(Objective objective, Progress progress) {
        this.objective = objective;
        this.basis = objective.basis();
        this.progress = progress;
    }

    public Basis basis() {
        return basis;
    }

    public int dimension() {
        return basis.dimension();
    }

    public int evaluations() {
        return evaluations;
    }

    /** Returns one coefficient as a linear combination of the coordinates. */
    public ColumnVector row(int coefficient) {
        return ColumnVector.unit(dimension(), coefficient).map(basis::pullBack);
    }

    public EvaluatedPoint at(double[] coefficients) {
        return evaluate(ColumnVector.of(coefficients.clone()), ColumnVector.zero(dimension()));
    }

    public EvaluatedPoint move(EvaluatedPoint from, ColumnVector step) {
        return evaluate(coefficientsAfter(from, step), from.displacement().plus(step));
    }

    /** Evaluates a point again, after the objective has changed. */
    public EvaluatedPoint refresh(EvaluatedPoint point) {
        return evaluate(point.coefficients(), point.displacement());
    }

    /** Returns the value that {@link #move} would find, without paying for the gradient. */
    public double valueAfter(EvaluatedPoint from, ColumnVector step) {
        countEvaluation();
        double value = objective.value(coefficientsAfter(from, step).toArray());
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    public ColumnVector coefficientsAfter(EvaluatedPoint from, ColumnVector step) {
        return from.coefficients().plus(step.map(basis::toCoefficients));
    }

    public void report(String stage, EvaluatedPoint point) {
        progress.update(stage, evaluations, point.value());
    }

    private EvaluatedPoint evaluate(ColumnVector coefficients, ColumnVector displacement) {
        countEvaluation();
        double[] raw = new double[dimension()];
        double value = objective.valueAndGradient(coefficients.toArray(), raw);
        ColumnVector gradient = ColumnVector.of(basis.pullBack(raw));
        return Double.isFinite(value) && Double.isFinite(gradient.norm())
                ? new EvaluatedPoint(coefficients, displacement, value, gradient)
                : new EvaluatedPoint(coefficients, displacement, Double.NEGATIVE_INFINITY, gradient.times(Double.NaN));
    }

    private void countEvaluation() {
        Cancellation.check("The fit");
        evaluations++;
    }
}
