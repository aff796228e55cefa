package org.muster.inference;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;

/**
 * An objective seen in the coordinates of its basis, where a unit step moves a linear predictor by about one. Every
 * length, slope and curvature in this package is in those coordinates, so none depends on a covariate's units.
 */
final class Surface {
    private final Objective objective;
    private final Basis basis;
    private final Progress progress;
    private int evaluations;

    Surface(Objective objective, Progress progress) {
        this.objective = objective;
        this.basis = objective.basis();
        this.progress = progress;
    }

    Basis basis() {
        return basis;
    }

    int dimension() {
        return basis.dimension();
    }

    int evaluations() {
        return evaluations;
    }

    /** Returns the unit vector along one coordinate. */
    RealVector unit(int index) {
        var unit = new ArrayRealVector(dimension());
        unit.setEntry(index, 1);
        return unit;
    }

    /** Returns one coefficient as a linear combination of the coordinates. */
    RealVector row(int coefficient) {
        return pullBack(unit(coefficient).toArray());
    }

    /** Returns a linear combination of the coefficients as one of the coordinates. */
    RealVector pullBack(double[] weights) {
        return new ArrayRealVector(basis.pullBack(weights), false);
    }

    Point start(double[] coefficients) {
        return evaluate(new ArrayRealVector(coefficients), new ArrayRealVector(dimension()));
    }

    Point move(Point from, RealVector step) {
        return evaluate(coefficientsAfter(from, step), from.travel().add(step));
    }

    /** Evaluates a point again, after the objective has changed. */
    Point refresh(Point point) {
        return evaluate(point.coefficients(), point.travel());
    }

    /** Returns the value that {@link #move} would find, without paying for the gradient. */
    double valueAfter(Point from, RealVector step) {
        countEvaluation();
        double value = objective.value(coefficientsAfter(from, step).toArray());
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    RealVector coefficientsAfter(Point from, RealVector step) {
        return from.coefficients().add(toCoefficients(step));
    }

    RealVector toCoefficients(RealVector step) {
        return new ArrayRealVector(basis.toCoefficients(step.toArray()), false);
    }

    void report(String stage, Point point) {
        progress.update(stage, evaluations, point.value());
    }

    private Point evaluate(RealVector coefficients, RealVector travel) {
        countEvaluation();
        double[] raw = new double[dimension()];
        double value = objective.valueAndGradient(coefficients.toArray(), raw);
        RealVector gradient = pullBack(raw);
        return Double.isFinite(value) && Double.isFinite(gradient.getNorm())
                ? new Point(coefficients, travel, value, gradient)
                : new Point(
                        coefficients, travel, Double.NEGATIVE_INFINITY, new ArrayRealVector(dimension(), Double.NaN));
    }

    private void countEvaluation() {
        Cancellation.check("The fit");
        evaluations++;
    }
}
