package org.muster.inference.internal.multistart;

import java.util.List;
import java.util.OptionalDouble;
import org.muster.inference.internal.multistart.KnownMaxima.Maximum;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Decides whether to try another start, from what the searches have found and the work that they have taken.
 *
 * <p>After n searches have found w maxima, the starts that lead to any other are expected to make up w (w + 1) / (n (n −
 * 1)) of all starts (Boender and Rinnooy Kan 1987). The searches stop when that is small, or their work is spent.
 */
final class StartBudget {
    /** The unseen share that is accepted while every search has found one sharp maximum, which takes 11 of them. */
    private static final double UNSEEN_IF_PLAIN = 0.02;

    /** Otherwise one maximum takes 46 searches, two take 78, and three 111. */
    private static final double UNSEEN_IF_DOUBTFUL = 0.001;

    /** The multiply-adds for further starts while there is one sharp maximum: some hundredths of a second. */
    private static final double WORK_IF_PLAIN = 4e7;

    /** And otherwise: about a second. */
    private static final double WORK_IF_DOUBTFUL = 2e9;

    /** Searches of a subsample may cost a pass over all the data, or this many if the maximum is in doubt. */
    private static final double PASSES_IF_DOUBTFUL = 4;

    /** What a search itself spends on an evaluation, however small the data. */
    private static final double OVERHEAD = 2e4;

    /** Its linear algebra adds this much for each pair of coefficients. */
    private static final double ALGEBRA = 4;

    /** With more coefficients than this, decomposing one more Hessian would take all the work that is allowed. */
    private static final int MOST_COEFFICIENTS = 500;

    /** Further searches may match the first one's evaluations up to this many, however dear they are. */
    private static final int MOST_MATCHED = 200;

    /** How many times the usual work an evaluation takes far out towards an asymptote. */
    private static final double COST_NEAR_LIMIT = 30;

    private final PreconditionedObjective objective;
    private final StartPlan plan;
    private final KnownMaxima maxima;
    private final double costNearLimit;

    private final int leastEvaluations;

    /** The value that it reached. */
    private final double first;

    private boolean isPlain;
    private boolean isFree;
    private int charged;
    private double spent;

    /**
     * Starts to count once the first search has ended.
     *
     * @param isSharp whether every coefficient is well determined at its maximum
     * @param isComplete whether the objective has no bound, which would keep its cost down near an asymptote
     */
    StartBudget(
            PreconditionedObjective objective,
            StartPlan plan,
            KnownMaxima maxima,
            boolean isSharp,
            boolean isComplete) {
        this.objective = objective;
        this.plan = plan;
        this.maxima = maxima;
        first = maxima.all().getFirst().value();
        costNearLimit = isComplete ? COST_NEAR_LIMIT : 1;
        isPlain = isSharp;
        charged = objective.evaluations();
        leastEvaluations = Math.min(charged, MOST_MATCHED);
    }

    /**
     * Returns whether to make another search.
     *
     * @param tried how many starts have been tried, including any that were impossible or cut short
     * @param isOwn whether the next is one of the objective's own, which are all tried if the maximum is in doubt
     */
    boolean allowsAnother(int tried, boolean isOwn) {
        if (hasTooManyCoefficients()) {
            return false;
        }
        List<Maximum> all = maxima.all();
        double highest = all.getFirst().value();
        // Searches that end on a plateau far below say nothing of what else there is near the top.
        List<Maximum> found = all.stream()
                .filter(maximum -> maximum.value() > highest - EarlyStop.FAR_BELOW)
                .toList();
        isPlain &= found.size() == 1 && highest < first + KnownMaxima.SAME_VALUE;
        isFree = plan.isExact() || (isOwn && !isPlain);
        return tried < plan.most() && (isFree || !(isSpent() || isConclusive(found)));
    }

    boolean hasTooManyCoefficients() {
        return !plan.isExact() && objective.dimension() > MOST_COEFFICIENTS;
    }

    private boolean isConclusive(List<Maximum> found) {
        double w = found.size();
        double n = found.stream().mapToInt(Maximum::starts).sum();
        return found.getFirst().starts() > 1
                && w * (w + 1) <= (isPlain ? UNSEEN_IF_PLAIN : UNSEEN_IF_DOUBTFUL) * n * (n - 1);
    }

    /** Counts the evaluations since the last call, which were made near this point. */
    void charge(EvaluatedPoint point) {
        boolean isFarOut = objective.distance(point) > EarlyStop.COMMITTED_DISTANCE;
        spent += (objective.evaluations() - charged) * (isFarOut ? costNearLimit : 1);
        charged = objective.evaluations();
    }

    /** Returns whether the caller chose the number of starts, so that each is followed to its end. */
    boolean isExact() {
        return plan.isExact();
    }

    boolean isSpent() {
        OptionalDouble work = plan.work();
        if (isFree || work.isEmpty()) {
            return !isFree;
        }
        double allowed = isPlain
                ? Math.max(WORK_IF_PLAIN, work.getAsDouble())
                : Math.max(WORK_IF_DOUBTFUL, PASSES_IF_DOUBTFUL * work.getAsDouble());
        double algebra = ALGEBRA * objective.dimension() * objective.dimension();
        double affordable = allowed / (plan.share() * work.getAsDouble() + OVERHEAD + algebra);
        return spent >= Math.max(affordable, leastEvaluations);
    }
}
