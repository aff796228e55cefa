package org.muster.hmm.internal.adaptive;

/**
 * A guess at a step's backward message: its own emission, times c xᵃ e⁻ᵇˣ for the later data, which matches their slope
 * and curvature at one state.
 */
final class ApproximateMessage implements Slopes {
    final Step step;

    /** The state at which it matches. */
    double state;

    private double laterSlope;
    private double laterCurvature;
    private double matched;
    private double curvature;

    ApproximateMessage(Step step) {
        this.step = step;
    }

    void match(double slope, double curvature) {
        laterSlope = slope;
        laterCurvature = curvature;
        matched = x(state);
    }

    void scaleCurvature(double factor) {
        laterCurvature *= factor;
    }

    private double x(double at) {
        return at - step.removed + 1;
    }

    /** Returns the guess at a state, up to a constant. */
    double log(double at) {
        double distance = x(at) - matched;
        return step.logEmission(at) + Math.min(later(distance), later(Math.min(distance, farAbove())));
    }

    /** Returns the distance above the match from which the later data's probability is taken not to rise. */
    private double farAbove() {
        return matched + 50;
    }

    private double later(double distance) {
        return laterSlope * distance + laterCurvature * matched * (matched * Math.log1p(distance / matched) - distance);
    }

    @Override
    public double slope(double k) {
        double ratio = matched / x(k + 0.5);
        double later = laterSlope - laterCurvature * matched * (1 - ratio);
        curvature = step.emission.curvature(k - step.removed) + laterCurvature * ratio * ratio;
        return step.emission.slope(k - step.removed) + (x(k) - matched > farAbove() ? Math.min(0, later) : later);
    }

    @Override
    public double curvature() {
        return curvature;
    }
}
