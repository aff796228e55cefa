package org.muster.inference.internal.multistart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.multistart.KnownMaxima.Maximum;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.Bfgs;
import org.muster.inference.internal.optimise.LocalOptimum;
import org.muster.inference.internal.optimise.TruncationSearch;
import org.muster.inference.internal.optimise.WarmStart;

/**
 * The search for an objective's highest maximum. On large data the starts are tried on a subsample, and only the maxima
 * that it cannot rule out are taken to the whole.
 */
public final class GlobalSearch {
    /**
     * A maximum is ruled out if a subsample's own log-likelihood is lower there by this much, and one more for each
     * coefficient: twice what chance alone is expected to give to the coefficients of the best.
     */
    private static final double DECISIVE = 10;

    /** Each takes several passes over all the data. */
    private static final int MOST_CANDIDATES = 4;

    /**
     * The highest maximum.
     *
     * @param start where the first search began
     */
    public record Found(TruncationSearch.Result best, EvaluatedPoint start, StartReport starts) {}

    private final Objective objective;
    private final PreconditionedObjective whole;
    private final TruncationSearch truncation;
    private final Optional<double[]> given;
    private final StartPlan plan;

    /** Prepares to search from any given values, then from the objective's own starts, and then from random ones. */
    public GlobalSearch(Objective objective, PreconditionedObjective whole, Optional<double[]> given, StartPlan plan) {
        this.objective = objective;
        this.whole = whole;
        this.truncation = new TruncationSearch(whole, objective.truncation());
        this.given = given;
        this.plan = plan;
    }

    /** Returns nothing if the first start is impossible. */
    public Optional<Found> run() {
        boolean isLocal = given.isPresent() && plan.most() == 1;
        return isLocal ? onWhole() : fromSubsample().or(this::onWhole);
    }

    /**
     * Takes Newton steps from the given values, and tries other starts only if the maximum is then in doubt.
     *
     * @param similar the information of a similar objective, in the coordinates of its own basis
     */
    public Optional<Found> runWarm(Eigensystem similar, Basis itsBasis) {
        EvaluatedPoint near =
                truncation.rank(() -> List.of(given.orElseThrow())).getFirst();
        EvaluatedPoint ordinary = whole.at(objective.starts().getFirst());
        if (!near.isPossible() || !ordinary.isPossible()) {
            return run();
        }
        WarmStart warm = WarmStart.fromOtherData(whole, ordinary, near, similar, itsBasis);
        var search = new Multistart(whole, truncation, warm.searchFrom(whole, warm.point()), 1);
        if (plan.most() > 1 && (plan.isExact() || !search.best().isSharp())) {
            List<EvaluatedPoint> own = truncation.rank(objective::starts);
            search.explore(own, own.getFirst(), plan);
        }
        return Optional.of(conclude(search, ordinary, search));
    }

    private Optional<Found> onWhole() {
        List<EvaluatedPoint> starts = starts(truncation);
        return explore(whole, truncation, starts, plan).map(search -> conclude(search, starts.getFirst(), search));
    }

    private Optional<Found> fromSubsample() {
        int size = WarmStart.subsampleSize(whole.dimension());
        Optional<Subsample> drawn = objective
                .contributions()
                .filter(terms -> terms.size() > size)
                .flatMap(terms -> {
                    if (truncation.mayRise()) {
                        // A subsample keeps the bound as it stands, so that must first suit the starts.
                        truncation.rank(objective::starts);
                    }
                    return terms.subsample(size);
                });
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        try (Subsample subsample = drawn.get()) {
            PreconditionedObjective part = whole.of(subsample);
            var unbounded = new TruncationSearch(part, Optional.empty());
            List<EvaluatedPoint> starts = starts(unbounded);
            return explore(part, unbounded, starts, plan.forShare(subsample.share()))
                    .flatMap(search -> takeToWhole(search, part, subsample.share(), starts.getFirst()));
        }
    }

    private Optional<Found> takeToWhole(
            Multistart explored, PreconditionedObjective part, double share, EvaluatedPoint start) {
        LocalOptimum best = explored.best().optimum();
        WarmStart warm = best.converged()
                ? WarmStart.of(part, best.point(), best.information().all(), share)
                : WarmStart.fromSubsample(part, share, best.point());
        Bfgs first = warm.search(whole);
        if (!first.point().isPossible()) {
            return Optional.empty();
        }
        var search = new Multistart(whole, truncation, first, explored.agreeing());
        List<Maximum> rivals = explored.below((DECISIVE + whole.dimension()) / share);
        for (Maximum rival : rivals.subList(0, Math.min(rivals.size(), MOST_CANDIDATES - 1))) {
            Bfgs other = WarmStart.fromSubsample(part, share, rival.point()).search(whole);
            if (other.point().isPossible()) {
                search.consider(other, rival.starts());
            }
        }
        return Optional.of(conclude(search, start, explored));
    }

    private List<EvaluatedPoint> starts(TruncationSearch bound) {
        List<EvaluatedPoint> starts = new ArrayList<>();
        given.ifPresent(values -> starts.addAll(bound.rank(() -> List.of(values))));
        if (starts.size() < plan.most()) {
            starts.addAll(bound.rank(objective::starts));
            given.ifPresent(_ -> starts.set(0, bound.current(starts.getFirst())));
        }
        return starts;
    }

    private Optional<Multistart> explore(
            PreconditionedObjective searched, TruncationSearch bound, List<EvaluatedPoint> starts, StartPlan allowed) {
        if (!starts.getFirst().isPossible()) {
            return Optional.empty();
        }
        var search = new Multistart(searched, bound, Bfgs.from(searched, starts.getFirst()), 1);
        // Given values may be extreme, so the random starts are around the best of the objective's own.
        EvaluatedPoint centre = given.isPresent() && starts.size() > 1 ? starts.get(1) : starts.getFirst();
        search.explore(starts.subList(1, starts.size()), centre, allowed);
        return Optional.of(search);
    }

    /** Checks the best maximum of all the data, whose starts were tried by the same search or on a subsample. */
    private static Found conclude(Multistart search, EvaluatedPoint start, Multistart explored) {
        search.tryLimit();
        Optional<EvaluatedPoint> rival = search.rival();
        var report = new StartReport(explored.starts(), search.agreeing(), rival, explored.isUnchecked());
        return new Found(search.best(), start, report);
    }
}
