package org.muster.inference.internal;

import java.util.Locale;
import org.muster.hmm.TooLargeException;
import org.muster.hmm.internal.evaluation.Memory;
import org.muster.inference.Draws;
import org.muster.inference.Sampler;
import org.muster.inference.internal.mcmc.MassMatrix;
import org.muster.inference.internal.mcmc.Warmup;

/** Refuses a fit or a run that is beyond a limit or the memory, before its first evaluation. */
public final class ResourceCheck {
    /** Decomposing one Hessian of this size takes about 10¹² operations. */
    private static final int MOST_FITTED = 5_000;

    private static final int MOST_SAMPLED = 10_000_000;
    private static final int MOST_DRAWS_IN_ALL = 100_000_000;

    /** The square matrices that are live at once while a Hessian is refined and decomposed. */
    private static final int HESSIAN_MATRICES = 8;

    /** The same for each chain that is running, while its warm-up learns a dense metric. */
    private static final int METRIC_MATRICES = 8;

    /** A draw's objects, without its values: itself, its statistics, an array's header and two lists' references. */
    private static final int DRAW_BYTES = 104;

    /** The same for a draw's copy in {@link Draws#pooled}, which every summary of a posterior goes through. */
    private static final int COPY_BYTES = 20;

    /** What ranking one quantity takes for each draw. */
    private static final int RANKING_BYTES = 48;

    private ResourceCheck() {}

    public static void checkFit(int coefficients) {
        requireAtMost(
                coefficients,
                MOST_FITTED,
                "The model has %,d coefficients, and a fit may have %,d. Use fewer levels or interactions,"
                        + " or sample the levels as random effects.");
        Memory.require(
                HESSIAN_MATRICES * matrix(coefficients),
                () -> String.format(Locale.ROOT, "The standard errors of %,d coefficients", coefficients),
                "use fewer levels or interactions");
    }

    public static void checkHessian(int coefficients) {
        requireAtMost(
                coefficients,
                MOST_FITTED,
                "The model has %,d coefficients, and a Hessian may have %,d. Use fewer levels or interactions.");
        Memory.require(
                2 * matrix(coefficients),
                () -> String.format(Locale.ROOT, "The Hessian of %,d coefficients", coefficients),
                "use fewer levels or interactions");
    }

    public static void checkSampling(Sampler sampler, int coefficients, int quantities, int threads, long drawsHeld) {
        long draws = (long) sampler.chains() * sampler.draws();
        requireAtMost(
                coefficients,
                MOST_SAMPLED,
                "The model has %,d coefficients and random effects, and a sampler takes %,d. Group the levels.");
        requireAtMost(
                draws,
                MOST_DRAWS_IN_ALL,
                "The chains would keep %,d draws in all, and the most is %,d. Use fewer draws or chains.");
        String noun = quantities == 1 ? "value" : "values";
        double values = (double) quantities * Double.BYTES;
        Memory.require(
                (draws - drawsHeld) * (DRAW_BYTES + values) + draws * Math.max(COPY_BYTES + values, RANKING_BYTES),
                () -> String.format(Locale.ROOT, "Keeping %,d draws, each with %,d %s,", draws, quantities, noun),
                "use fewer draws or chains");
        boolean adaptsMetric = drawsHeld == 0 && sampler.warmup().stream().allMatch(Warmup::adaptsMetric);
        if (adaptsMetric && MassMatrix.isDense(sampler.metric(), coefficients)) {
            Memory.require(
                    Math.min(threads, sampler.chains()) * METRIC_MATRICES * matrix(coefficients),
                    () -> String.format(Locale.ROOT, "A dense metric for %,d coefficients", coefficients),
                    "use a diagonal one");
        }
    }

    private static double matrix(double side) {
        return side * side * Double.BYTES;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void requireAtMost(long size, long limit, String format) {
        if (size > limit) {
            throw new TooLargeException(String.format(Locale.ROOT, format, size, limit));
        }
    }
}
