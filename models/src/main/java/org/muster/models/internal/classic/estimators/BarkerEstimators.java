package org.muster.models.internal.classic.estimators;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.models.capture.Family;
import org.muster.models.classic.HistorySummary;
import org.muster.models.classic.OccasionCounts;
import org.muster.models.internal.spec.Keyword;

/**
 * The maximum-likelihood estimators of Barker (1995), sections 3.2.6 and 3.2.7, for captures with resightings or
 * recoveries, where emigration is random and every parameter varies with time.
 *
 * <p>Each is a function of binomial proportions, whose variances give its own by the delta method. An animal that is
 * found dead is a loss on observation. The thesis takes the share of those as known; here it is estimated like the
 * others.
 */
public final class BarkerEstimators {
    /** A binomial proportion or a function of some, with its variance. Factors of a product are independent. */
    private record Proportion(double value, double variance) {
        static Proportion of(double part, double whole) {
            return new Proportion(part / whole, part / whole * Math.max(0, 1 - part / whole) / whole);
        }

        Proportion times(Proportion other) {
            return new Proportion(value * other.value, square(other.value) * variance + square(value) * other.variance);
        }

        FormulaEstimate estimate() {
            return FormulaEstimate.logitNormal(value, variance);
        }
    }

    private final HistorySummary summary;
    private final List<OccasionCounts> counts;
    private final ClassicResultBuilder result;

    /** The last occasion, from 1, at which any animal was caught. */
    private final int last;

    /** Reads histories as Barker's model does, or as Brownie's. */
    public BarkerEstimators(Family family, Histories histories, ClassicResultBuilder result) {
        this.result = result;
        summary = HistorySummary.of(family, histories);
        summary.unevenEffort().ifPresent(where -> {
            throw new InputException("%s %s's estimators need the same effort for all. Fit the %s model instead."
                    .formatted(where, family == Family.BARKER ? "Barker" : "Brownie", Keyword.of(family)));
        });
        counts = summary.byOccasion();
        last = counts.stream().filter(at -> at.caught() > 0).toList().getLast().occasion();
        summary.warnings().forEach(result::warn);
    }

    public void estimate() {
        int occasions = counts.size();
        result.addProbabilities("S", 0, last - 1, i -> survival(counts.get(i), counts.get(i + 1)));
        IntStream.range(last, occasions).forEach(t -> result.addUnknown("S", t));
        result.addProbabilities("p", 1, last, i -> capture(counts.get(i)));
        IntStream.range(last, occasions).forEach(t -> result.addUnknown("p", t + 1));
        result.addProbabilities("f", 0, last, i -> report(counts.get(i)));
        IntStream.range(last, occasions).forEach(t -> result.addUnknown("f", t + 1));
        if (counts.stream().anyMatch(each -> each.resighted() > 0)) {
            result.addProbabilities("theta", 0, occasions - 1, i -> unseen(counts.get(i), counts.get(i + 1)));
        }
        result.note("S is survival, p is being at risk and caught, f is being resighted or found dead, and theta is"
                + " that a survivor is not resighted.");
        result.note("Emigration is taken to be random, and any groups are pooled.");
        if (summary.removed().stream().anyMatch(removed -> removed > 0)) {
            result.addProbabilities("rho", 0, occasions, i -> release(counts.get(i)));
            result.note("rho is the share of those reported that were left alive. A removal counts as a death.");
        }
        addLateReports();
    }

    /** With no recaptures or resightings, the same formulas are Brownie's (section 5.3.1). */
    public void estimateFromTagReturns() {
        result.addProbabilities("S", 0, last - 1, i -> survival(counts.get(i), counts.get(i + 1)));
        result.addProbabilities("f", 0, last, i -> report(counts.get(i)));
        result.note("S is survival, and f is dying and being reported. Any groups are pooled.");
        addLateReports();
    }

    /** ξ = λ₁ (1 − O / r) π, where π is the share of those next met after the last release's interval (§4.5.3). */
    private void addLateReports() {
        if (last == counts.size()) {
            return;
        }
        double[] nextMet = new double[counts.size()];
        summary.mArray().stream()
                .filter(cohort -> cohort.release().occasion() <= last)
                .forEach(cohort -> cohort.next().forEach((met, animals) -> nextMet[met.occasion() - 1] += animals));
        OccasionCounts at = counts.get(last - 1);
        Proportion unreported =
                metAgain(at).times(Proportion.of(metLater(at) - at.resighted() - at.foundDead(), metLater(at)));

        for (int t = last; t < counts.size(); t++) {
            Proportion xi =
                    unreported.times(Proportion.of(nextMet[t], counts.get(last).missed()));
            result.addBetween(0, 1, "xi", t + 1, xi.estimate());
        }
        result.note("No animal was caught after occasion " + last + ", so from then on survival cannot be told from"
                + " reporting. xi is the chance that an animal alive then is next met in each later interval.");
    }

    /** ρ = n / O, as in section 3.5. */
    private static FormulaEstimate release(OccasionCounts at) {
        return Proportion.of(at.resighted(), at.resighted() + at.foundDead()).estimate();
    }

    /** Returns λ₁ = R₁ / N. */
    private static Proportion metAgain(OccasionCounts at) {
        return Proportion.of(at.metAgain(), at.released());
    }

    /** Returns τ₁ = C / T, where T animals were marked before an occasion and met at or after it. */
    private static Proportion caught(OccasionCounts at) {
        return Proportion.of(at.marked(), at.marked() + at.missed());
    }

    /** Returns Barker's r, the marked animals that were met after an occasion. */
    private static double metLater(OccasionCounts at) {
        return at.metAgain() + at.missed();
    }

    /** S = λ₁ (T′ / r) (τ₁′ + (1 − τ₁′) / λ₁′), with primes for the next occasion, which is equation 3.28. */
    private static FormulaEstimate survival(OccasionCounts at, OccasionCounts next) {
        Proportion met = metAgain(at).times(Proportion.of(next.marked() + next.missed(), metLater(at)));
        Proportion again = metAgain(next);
        Proportion caught = caught(next);
        double alivePerMet = caught.value + (1 - caught.value) / again.value;
        double variance = square(1 - 1 / again.value) * caught.variance
                + square((1 - caught.value) / square(again.value)) * again.variance;
        Proportion survival = met.times(new Proportion(alivePerMet, variance));
        // The estimate may exceed 1, so it has no logit.
        return FormulaEstimate.logNormalAbove(0, survival.value, survival.variance);
    }

    /** p = λ₁ τ₁ / (1 − τ₁ + λ₁ τ₁), which is equation 3.26. */
    private static FormulaEstimate capture(OccasionCounts at) {
        Proportion again = metAgain(at);
        Proportion caught = caught(at);
        double both = again.value * caught.value;
        double divisor = 1 - caught.value + both;
        double variance =
                square(caught.value * (1 - caught.value)) * again.variance + square(again.value) * caught.variance;
        // With none of the released met again, the number of marked animals at large has no estimate.
        double estimate = at.metAgain() > 0 ? both / divisor : Double.NaN;
        return FormulaEstimate.logitNormal(estimate, variance / square(square(divisor)));
    }

    /** f = λ₁ O / r, which is equation 3.25. At the last occasion O = r. */
    private static FormulaEstimate report(OccasionCounts at) {
        double reported = at.resighted() + at.foundDead();
        Proportion share = metLater(at) > 0 ? Proportion.of(reported, metLater(at)) : Proportion.of(1, 1);
        return metAgain(at).times(share).estimate();
    }

    /** θ = (r − O) / T′ = 1 − R₂ / T′, which is equation 3.27. */
    private static FormulaEstimate unseen(OccasionCounts at, OccasionCounts next) {
        Proportion resighted = Proportion.of(at.resightedMetAgain(), next.marked() + next.missed());
        return FormulaEstimate.logitNormal(1 - resighted.value, resighted.variance);
    }

    private static double square(double value) {
        return value * value;
    }
}
