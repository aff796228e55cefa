package org.muster.inference.internal.mcmc;

/** A point of a Hamiltonian trajectory. Its momentum and gradient are in the units of the metric, so its mass is 1. */
final class PhasePoint {
    final double[] position;
    final double[] momentum;
    final double[] gradient;
    double logDensity;

    PhasePoint(int dimension) {
        this.position = new double[dimension];
        this.momentum = new double[dimension];
        this.gradient = new double[dimension];
    }

    /** Returns the Hamiltonian, which is infinite at an impossible position. */
    double energy() {
        double squares = 0;
        for (double component : momentum) {
            squares += component * component;
        }
        return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : squares / 2 - logDensity;
    }

    void copy(PhasePoint other) {
        System.arraycopy(other.position, 0, position, 0, position.length);
        System.arraycopy(other.momentum, 0, momentum, 0, momentum.length);
        System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
        logDensity = other.logDensity;
    }

    /** Brings the log density and the gradient up to date with the position. */
    void evaluate(TargetDensity target, MassMatrix metric) {
        logDensity = target.logDensity(position, metric, gradient);
    }

    /** Takes one leapfrog step, which goes back in time if it is negative. */
    void leapfrog(TargetDensity target, MassMatrix metric, double step) {
        updateMomentum(step / 2);
        metric.advance(position, step, momentum);
        evaluate(target, metric);
        updateMomentum(step / 2);
    }

    private void updateMomentum(double time) {
        for (int i = 0; i < momentum.length; i++) {
            momentum[i] += time * gradient[i];
        }
    }
}
