package org.muster.hmm.internal.adaptive;

import org.muster.hmm.internal.summation.Slopes;

/**
 * A guess at a step's backward message: its own emission, times (N + c)ᵃ exp(−b N) for the later data. That is their form
 * when few individuals are seen. It matches their slope and curvature at one state, and b is never negative, since a
 * probability cannot grow without end.
 */
final class ApproximateMessage implements Slopes {
    final Step step;

    /** The state on the path. */
    double state;

    /** The state that it matches, that plus c, a over that, and b. */
    private double matched;

    private double scale;
    private double attraction;
    private double decay;
    private double curvature;

    ApproximateMessage(Step step) {
        this.step = step;
    }

    /** Matches the later data at its state. The longest scale is how many individuals those data can involve. */
    void match(double slope, double laterCurvature, double longestScale) {
        matched = state;
        scale = state - step.removed + 1;
        if (slope > laterCurvature * scale) {
            scale = Math.max(scale, Math.min(slope / laterCurvature, longestScale));
        }
        attraction = Math.max(slope, laterCurvature * scale);
        decay = attraction - slope;
        curvature = 0;
    }

    /** Keeps the slope at the match, and only a share of the curvature. */
    void flatten(double share) {
        decay -= (1 - share) * attraction;
        attraction *= share;
    }

    /** Returns the guess at a state, up to a constant. */
    double log(double at) {
        return step.logEmission(at) + attraction * scale * Math.log1p((at - matched) / scale) - decay * (at - matched);
    }

    @Override
    public double slope(double k) {
        double ratio = scale / (scale + (k + 0.5 - matched));
        curvature = step.emission.curvature(k - step.removed) + attraction * ratio * ratio / scale;
        return step.emission.slope(k - step.removed) + attraction * ratio - decay;
    }

    @Override
    public double curvature() {
        return curvature;
    }
}
