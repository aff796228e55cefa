package org.muster.inference.internal.mcmc;

/** Tunes a step size towards a mean acceptance, by Nesterov's dual averaging of its logarithm. */
final class DualAveraging {
    /** γ, the shrinkage towards the initial step size. With this much, the step size reaches the target acceptance. */
    static final double STRONG_SHRINKAGE = 0.15;

    /** The customary γ. The step size varies more and ends smaller, which is safer where curvature varies. */
    static final double WEAK_SHRINKAGE = 0.05;

    /** t₀, which damps the first iterations. */
    private static final double DELAY = 10;

    /** κ, how quickly the average forgets them. */
    private static final double FORGETTING = 0.75;

    /** Keeps the step finite and positive where every proposal is accepted, or none is. */
    private static final double WIDEST_LOG = 100;

    private final double target;
    private final double shrinkage;
    private final double initial;
    private double meanError;
    private double latest;
    private double average;
    private int count;

    DualAveraging(double stepSize, double target, double shrinkage) {
        this.target = target;
        this.shrinkage = shrinkage;
        this.initial = Math.log(stepSize);
        this.latest = initial;
        this.average = initial;
    }

    /** Returns the step size to try next. */
    double trial() {
        return Math.exp(latest);
    }

    /** Returns the step size to keep. */
    double averaged() {
        return Math.exp(average);
    }

    void update(double acceptance) {
        count++;
        meanError += (target - acceptance - meanError) / (count + DELAY);
        latest = Math.clamp(initial - Math.sqrt(count) / shrinkage * meanError, -WIDEST_LOG, WIDEST_LOG);
        average += (latest - average) * Math.pow(count, -FORGETTING);
    }
}
