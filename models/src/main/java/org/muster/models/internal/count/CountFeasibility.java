package org.muster.models.internal.count;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * Finds data that no coefficients can explain. Only a value fixed at 0 or 1 can rule a state out, and the states that
 * remain are always one range, which is followed along each chain.
 */
final class CountFeasibility {
    /** Data at a step that cannot be; {@code visit} is the count at fault, or −1 if it is the marking. */
    record Conflict(int step, int visit, String cause) {}

    private static final int UNBOUNDED = Integer.MAX_VALUE;
    private static final String SAME_PERIOD = "p is fixed at 1 for another count in this period";

    private final CountChains chains;
    private final CountObservations data;
    private int least;
    private int most;
    private String whyLeast = "";
    private String whyMost = "";

    private CountFeasibility(CountChains chains) {
        this.chains = chains;
        this.data = chains.observations();
    }

    static Optional<Conflict> firstConflict(CountChains chains, ParallelRanges parallel) {
        if (!hasFixedValues(chains)) {
            return Optional.empty();
        }
        return parallel
                .map(
                        chains.observations().chains(),
                        ParallelRanges.CHAINS,
                        (from, to) -> firstConflict(chains, from, to))
                .stream()
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static boolean hasFixedValues(CountChains chains) {
        return chains.initial() instanceof InitialLaw.One
                || Stream.of(
                                chains.initial().predictors(),
                                chains.transition().predictors(),
                                chains.emission().predictors())
                        .flatMap(List::stream)
                        .anyMatch(predictor -> predictor.offsets() != null);
    }

    private static Optional<Conflict> firstConflict(CountChains chains, int from, int to) {
        CountFeasibility range = new CountFeasibility(chains);
        for (int chain = from; chain < to; chain++) {
            range.start(chain);
            for (int t = 0; t < range.data.length(chain); t++) {
                if (t > 0) {
                    range.move(range.data.firstInterval(chain) + t - 1);
                }
                Conflict conflict = range.observe(range.data.firstStep(chain) + t);
                if (conflict != null) {
                    return Optional.of(conflict);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isZero(Predictor predictor, int row) {
        return predictor.offset(row) == Double.NEGATIVE_INFINITY;
    }

    private static boolean isOne(Predictor logit, int row) {
        return logit.offset(row) == Double.POSITIVE_INFINITY;
    }

    private void start(int chain) {
        boolean empty = switch (chains.initial()) {
            case InitialLaw.Poisson law -> isZero(law.logMean(), chain);
            case InitialLaw.NegativeBinomial law -> isZero(law.logMean(), chain);
            case InitialLaw.ZeroInflated law -> isZero(law.logMean(), chain) || isOne(law.logitZero(), chain);
            case InitialLaw.Reciprocal _, InitialLaw.One _ -> false;
        };
        boolean one = chains.initial() instanceof InitialLaw.One;
        least = one ? 1 : 0;
        most = empty ? 0 : one ? 1 : UNBOUNDED;
        whyMost = "the site's initial abundance is fixed at 0 and no animal can have joined since";
    }

    private void move(int interval) {
        Transition transition = chains.transition();
        Predictor survival = IntervalDynamics.logitSurvival(transition);
        boolean breeds = switch (transition) {
            case Transition.Constant _, Transition.Stationary _ -> false;
            case Transition.Branching branching -> !isZero(branching.logFecundity(), interval);
            case Transition.Exponential exponential -> !isZero(exponential.logGrowth(), interval);
            case Transition.Regulated _ -> true;
        };
        boolean allSurvive = survival != null && isOne(survival, interval);
        boolean arrives = !isZero(transition.logArrivals(), interval)
                && !(allSurvive && transition instanceof Transition.Stationary);
        least = allSurvive ? least : 0;
        whyLeast = "omega is fixed at 1, so none of those counted earlier can have gone";
        if (arrives || (breeds && most > 0)) {
            most = UNBOUNDED;
        } else if (most > 0 && (survival == null || isZero(survival, interval))) {
            most = 0;
            whyMost = "the fixed values let no animal survive or join";
        } else if (whyMost.equals(SAME_PERIOD)) {
            whyMost = "p is fixed at 1 for an earlier count and no animal can have joined since";
        }
    }

    private @Nullable Conflict observe(int step) {
        int removed = data.removed(step);
        if (removed > most) {
            return new Conflict(
                    step, -1, removed + " were marked, but at most " + most + " can be there, because " + whyMost);
        }
        least = Math.max(0, least - removed);
        most = most == UNBOUNDED ? most : most - removed;
        for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
            int count = data.count(visit);
            if (count > 0 && isZero(chains.logitDetection(), visit)) {
                return new Conflict(step, visit, "the count is " + count + ", but p is fixed at 0");
            }
            if (count > most) {
                return new Conflict(
                        step,
                        visit,
                        "the count is " + count + ", but at most " + most + " can be there, because " + whyMost);
            }
            if (isOne(chains.logitDetection(), visit)) {
                if (count < least) {
                    return new Conflict(
                            step,
                            visit,
                            "the count is " + count + " and p is fixed at 1, but at least " + least
                                    + " must be there, because " + whyLeast);
                }
                most = count;
                whyMost = SAME_PERIOD;
            }
            if (count > least) {
                least = count;
                whyLeast = "that many were counted on another visit";
            }
        }
        return null;
    }
}
