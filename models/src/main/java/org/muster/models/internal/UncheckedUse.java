package org.muster.models.internal;

import java.util.Locale;
import java.util.Optional;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ForwardingTruncation;

/**
 * Notices when a search that knows nothing of bounds or asymptotes, such as another library's, has relied on a
 * likelihood where one of them matters. It keeps the highest point that was evaluated, and logs a warning about that
 * point when the likelihood is closed. It is used under the likelihood's guard.
 */
public final class UncheckedUse {
    /** Fewer evaluations than this are no search. */
    private static final int LEAST_EVALUATIONS = 20;

    /** A loss that changes no AIC in its second decimal. */
    private static final double HARMLESS_LOSS = 1e-3;

    /** Other optimisers stop well short of where a fit would call it the limit. This is a detection of 1 in 1,000. */
    private static final double FAR = 7;

    private final double[] highestPoint;
    private double highest = Double.NEGATIVE_INFINITY;
    private long evaluations;
    private volatile boolean isBoundChecked;
    private volatile boolean isAsymptoteKnown;

    public UncheckedUse(int coefficients) {
        highestPoint = new double[coefficients];
    }

    /** Returns one that watches only the bound, since priors keep a posterior from any asymptote. */
    public static UncheckedUse ofPosterior(int coefficients) {
        var use = new UncheckedUse(coefficients);
        use.isAsymptoteKnown = true;
        return use;
    }

    /** Notes an evaluation, and returns its value. */
    public double record(double[] coefficients, double value) {
        evaluations++;
        if (value > highest) {
            highest = value;
            System.arraycopy(coefficients, 0, highestPoint, 0, highestPoint.length);
        }
        return value;
    }

    public void boundChecked() {
        isBoundChecked = true;
    }

    /** Returns the bound to give to a caller, who has taken it in hand once it asks if it is fixed, or for its loss. */
    public Truncation handOut(Truncation bound) {
        return new ForwardingTruncation(bound) {
            @Override
            public boolean isFixed() {
                boundChecked();
                return super.isFixed();
            }

            @Override
            public double loss(double[] coefficients) {
                boundChecked();
                return super.loss(coefficients);
            }
        };
    }

    public Asymptote handOut(Asymptote asymptote) {
        isAsymptoteKnown = true;
        return asymptote;
    }

    /** Logs whatever the caller has missed. The likelihood must still be open, and is then closed. */
    public void review(Objective likelihood, Runnable close) {
        try {
            if (evaluations >= LEAST_EVALUATIONS && Double.isFinite(highest)) {
                ofBound(likelihood).or(() -> ofAsymptote(likelihood)).ifPresent(LibraryLog::warn);
            }
        } catch (RuntimeException e) {
            LibraryLog.warn("The likelihood's bound was never checked, and cannot be now: " + e.getMessage());
        } finally {
            close.run();
        }
    }

    private Optional<String> ofBound(Objective likelihood) {
        Truncation bound = isBoundChecked ? null : likelihood.truncation().orElse(null);
        double loss = bound == null ? 0 : bound.loss(highestPoint);
        return bound == null || loss <= HARMLESS_LOSS
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s = %d is too small where this likelihood was highest: a larger one changes it by %.2g, and"
                                + " nothing checked that. Do not use those results. Fit it with MaximumLikelihood, or"
                                + " check its truncation().",
                        bound.name(),
                        bound.bound(),
                        loss));
    }

    private Optional<String> ofAsymptote(Objective likelihood) {
        if (isAsymptoteKnown) {
            return Optional.empty();
        }
        return likelihood
                .asymptote()
                .filter(limit -> limit.distance(highestPoint) > FAR)
                .map(limit -> "This likelihood was highest on the way to " + limit.description()
                        + ", and nothing checked that. Fit it with MaximumLikelihood, which says what the data"
                        + " determine there.");
    }
}
