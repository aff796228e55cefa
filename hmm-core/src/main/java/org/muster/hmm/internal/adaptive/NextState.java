package org.muster.hmm.internal.adaptive;

import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.summation.ModeSearch;
import org.muster.hmm.internal.summation.Slopes;

/**
 * The distribution Δ of the next state, Binomial(n, ω) + Poisson(rate), in its saddle-point form.
 *
 * <p>Multiplying Δ(m) by e^θm gives another distribution of the same kind, with logit ω + θ and log rate + θ. That
 * <em>tilt</em> θ can put the mean at any m, however improbable, and there nothing underflows.
 */
final class NextState implements Slopes {
    /** Where the odds of a recruit against a survivor pass e to this power, one of the two never happens. */
    private static final double ONE_SIDED = 150;

    double parents;
    double rate;
    double logRate;

    /** The tilt, and the means and variance under it. */
    double tilt;

    double survivors;
    double deaths;
    double recruits;
    double variance;

    /** The likeliest way to the state that was last {@linkplain #split split}. */
    double splitSurvivors;

    private double splitDeaths;
    private double splitRecruits;

    private double logit;
    private double survival;
    private double mortality;

    /** The rate, times the odds of dying. */
    private double odds;

    /** The tilt multiplies Δ(m) by exp(θ (m − pivot) − logScale). */
    double logScale;

    private double pivot;

    void select(double parents, IntervalRates rates) {
        this.parents = parents;
        logit = rates.logitSurvival();
        survival = rates.survival();
        mortality = rates.mortality();
        logRate = rates.logRate(parents);
        rate = Math.exp(logRate);
        double logOdds = logRate == LogSpace.ZERO && hasSurvivors() ? logRate : logRate - logit;
        odds = Math.exp(logOdds < ONE_SIDED ? Math.max(logOdds, -ONE_SIDED) : ONE_SIDED);
    }

    boolean hasSurvivors() {
        return parents > 0 && logit > LogSpace.ZERO;
    }

    double least() {
        return logit == Double.POSITIVE_INFINITY ? parents : 0;
    }

    double greatest() {
        return logRate > LogSpace.ZERO ? Double.POSITIVE_INFINITY : hasSurvivors() ? parents : 0;
    }

    /** Returns the mean number of survivors, with no tilt. */
    double expectedSurvivors() {
        return parents * survival;
    }

    /** Returns the mean, with no tilt. */
    double expected() {
        return expectedSurvivors() + rate;
    }

    /** Returns the likeliest state of a step, up to a limit, given its message. */
    double peak(Slopes message, Step step, double limit, double guess) {
        double least = Math.max(least(), step.least);
        return ModeSearch.find(this, message, least, Math.min(Math.min(greatest(), step.greatest), limit), guess);
    }

    /** Solves deaths × recruits = survivors × odds for a total of m, without subtracting like numbers. */
    void split(double m) {
        double gap = parents - m;
        double root = Math.sqrt(gap * gap + odds * (odds + 2 * (parents + m)));
        splitSurvivors = 2 * parents * m / (parents + m + odds + root);
        splitRecruits = odds + gap > 0 ? 2 * odds * m / (odds + gap + root) : (root - odds - gap) / 2;
        splitDeaths = odds - gap > 0 ? 2 * odds * parents / (odds - gap + root) : (root - odds + gap) / 2;
    }

    /** Returns the variance of the number of survivors, given the state that was last split. */
    double splitVariance() {
        return 1 / (1 / splitSurvivors + 1 / splitDeaths + 1 / splitRecruits);
    }

    @Override
    public double slope(double k) {
        split(k + 0.5);
        return splitRecruits >= Math.min(splitSurvivors, splitDeaths)
                ? logRate - Math.log(splitRecruits)
                : logit - Math.log(splitSurvivors / splitDeaths);
    }

    @Override
    public double curvature() {
        return 1 / (splitRecruits + splitSurvivors * splitDeaths / Math.max(1, parents));
    }

    /** Tilts to a peak as a message would, and returns its curvature there. It is known over a range of states. */
    double tiltTo(double peak, Slopes message, double first, double last) {
        tiltTo(peak, first < last ? message.slope(Math.min(peak, last - 1)) : 0);
        return first < last ? message.curvature() : 0;
    }

    /** Takes the tilt nearest to a preferred one that puts the mean within half an individual of a state. */
    void tiltTo(double state, double preferred) {
        double lowest = state > least() ? -slope(state - 1) : Double.NEGATIVE_INFINITY;
        setTilt(preferred <= lowest ? lowest : state < greatest() ? Math.min(preferred, -slope(state)) : preferred);
    }

    void setTilt(double tilt) {
        this.tilt = tilt;
        if (tilt == 0) {
            recruits = rate;
            survivors = parents * survival;
            deaths = parents * mortality;
            variance = recruits + survivors * mortality;
            logScale = pivot = 0;
            return;
        }
        double growth = Math.expm1(tilt);
        boolean slight = Math.abs(tilt) < 1;
        recruits = slight ? rate + rate * growth : Math.exp(logRate + tilt);
        logScale = slight ? rate * growth : recruits - rate;
        survivors = pivot = 0;
        deaths = parents;
        variance = recruits;
        if (hasSurvivors()) {
            double against = Math.exp(-Math.abs(logit + tilt));
            double likelier = parents / (1 + against);
            survivors = logit + tilt > 0 ? likelier : likelier * against;
            deaths = logit + tilt > 0 ? likelier * against : likelier;
            variance += survivors * deaths / parents;
            // Counting from whichever of the survivors and the deaths are fewer keeps the terms small.
            pivot = logit > 0 ? parents : 0;
            logScale += parents * logMeanWeight(slight, growth);
        }
    }

    /** Returns the logarithm of what the tilt multiplies one individual's fate by, on average. */
    private double logMeanWeight(boolean slight, double growth) {
        if (slight) {
            return Densities.log1p(logit > 0 ? -mortality * growth / (1 + growth) : survival * growth);
        }
        double sign = logit > 0 ? 1 : -1;
        return LogSpace.ofLogit(sign * logit) - LogSpace.ofLogit(sign * (logit + tilt));
    }

    /** Returns log Δ(m), less {@link #logScale} and the logarithm of its tilted probability. */
    double untilt(double m) {
        return -tilt * (m - pivot);
    }

    /** Returns how fast the tilted mean moves with the number of parents. */
    double sensitivity(IntervalRates rates) {
        return Math.exp(LogSpace.ofLogit(logit + tilt)) + rates.birthsSlope(parents, tilt);
    }

    /** Returns the curvature of one next state's log-probability in the number of parents. */
    double sharpness(IntervalRates rates) {
        double sensitivity = sensitivity(rates);
        return sensitivity == 0 ? 0 : sensitivity * sensitivity / variance;
    }

    /** Returns how fast log Σ Δ(m) e^θm rises with the number of parents. */
    double slopeInParents(IntervalRates rates) {
        double bySurvival = LogSpace.add(LogSpace.ofLogit(-logit), LogSpace.ofLogit(logit) + tilt);
        return bySurvival + rates.birthsSlope(parents, tilt) - rates.birthsSlope(parents, 0);
    }
}
