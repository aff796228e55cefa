package org.muster.models.internal.classic.estimators;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.models.capture.Family;
import org.muster.models.classic.HistorySummary;
import org.muster.models.classic.OccasionCounts;

/**
 * The maximum-likelihood estimators of Barker (1995), sections 3.2.6 and 3.2.7, for captures with resightings or
 * recoveries, where emigration is random and every parameter varies with time.
 *
 * <p>Each is a function of binomial proportions, whose variances give its own by the delta method. An animal that is
 * found dead is a loss on observation. The thesis takes the share of those as known; here it is estimated like the
 * others.
 */
public final class BarkerEstimators {
    /** A binomial proportion. */
    private record Proportion(double part, double whole) {
        double value() {
            return part / whole;
        }

        double variance() {
            return value() * Math.max(0, 1 - value()) / whole;
        }
    }

    private BarkerEstimators() {}

    public static void estimate(Histories histories, ClassicResultBuilder result) {
        HistorySummary summary = summarise(Family.BARKER, "Barker", histories);
        List<OccasionCounts> counts = summary.byOccasion();
        int occasions = counts.size();
        int last = lastCapture(counts);
        add("S", 0, last - 1, i -> survival(counts.get(i), counts.get(i + 1)), result);
        IntStream.range(last, occasions).forEach(t -> result.addUnknown("S", t));
        add("p", 1, last, i -> capture(counts.get(i)), result);
        IntStream.range(last, occasions).forEach(t -> result.addUnknown("p", t + 1));
        add("f", 0, last, i -> report(counts.get(i)), result);
        IntStream.range(last, occasions).forEach(t -> result.addUnknown("f", t + 1));
        if (counts.stream().anyMatch(each -> each.resighted() > 0)) {
            add("theta", 0, occasions - 1, i -> unseen(counts.get(i), counts.get(i + 1)), result);
        }
        result.note("S is survival, p is being at risk and caught, f is being resighted or found dead, and theta is"
                + " that a survivor is not resighted.");
        result.note("Emigration is taken to be random, and any groups are pooled.");
        if (summary.removed().stream().anyMatch(removed -> removed > 0)) {
            add("rho", 0, occasions, i -> release(counts.get(i)), result);
            result.note("rho is the share of those reported that were left alive. A removal counts as a death.");
        }
        addLateReports(summary, result);
        summary.warnings().forEach(result::warn);
    }

    /** With no recaptures or resightings, the same formulas are Brownie's (section 5.3.1). */
    public static void ofTagReturns(Histories histories, ClassicResultBuilder result) {
        HistorySummary summary = summarise(Family.BROWNIE, "Brownie", histories);
        List<OccasionCounts> counts = summary.byOccasion();
        int releases = lastCapture(counts);
        add("S", 0, releases - 1, i -> survival(counts.get(i), counts.get(i + 1)), result);
        add("f", 0, releases, i -> report(counts.get(i)), result);
        result.note("S is survival, and f is dying and being reported. Any groups are pooled.");
        addLateReports(summary, result);
        summary.warnings().forEach(result::warn);
    }

    private static HistorySummary summarise(Family family, String author, Histories histories) {
        HistorySummary summary = HistorySummary.of(family, histories);
        summary.unevenEffort().ifPresent(where -> {
            throw new InputException("%s %s's estimators need the same effort for all. Fit the %s model instead."
                    .formatted(where, author, author.toLowerCase(Locale.ROOT)));
        });
        return summary;
    }

    /** Returns the last occasion, from 1, at which any animal was caught. */
    private static int lastCapture(List<OccasionCounts> counts) {
        return counts.stream()
                .filter(each -> each.caught() > 0)
                .mapToInt(OccasionCounts::occasion)
                .max()
                .orElseThrow();
    }

    /**
     * ξ = λ₁ (1 − O / r) π, where π is the share of those next met after the last release's interval (section 4.5.3).
     */
    private static void addLateReports(HistorySummary summary, ClassicResultBuilder result) {
        List<OccasionCounts> counts = summary.byOccasion();
        int last = lastCapture(counts);
        if (last == counts.size()) {
            return;
        }
        double[] nextMet = new double[counts.size()];
        summary.mArray().stream()
                .filter(cohort -> cohort.release().occasion() <= last)
                .forEach(cohort -> cohort.next().forEach((met, animals) -> nextMet[met.occasion() - 1] += animals));
        OccasionCounts at = counts.get(last - 1);
        Proportion unreported = new Proportion(metLater(at) - at.resighted() - at.foundDead(), metLater(at));
        double atLarge = counts.get(last).missed();
        add(
                "xi",
                last,
                counts.size(),
                i -> product(metAgain(at), unreported, new Proportion(nextMet[i], atLarge)),
                result);
        result.note("No animal was caught after occasion " + last + ", so from then on survival cannot be told from"
                + " reporting. xi is the chance that an animal alive then is next met in each later interval.");
    }

    private static FormulaEstimate product(Proportion one, Proportion other, Proportion third) {
        double both = one.value() * other.value();
        return FormulaEstimate.logitNormal(
                both * third.value(),
                square(third.value()) * productVariance(one, other) + square(both) * third.variance());
    }

    /** ρ = n / O, as in section 3.5. */
    private static FormulaEstimate release(OccasionCounts at) {
        Proportion released = new Proportion(at.resighted(), at.resighted() + at.foundDead());
        return FormulaEstimate.logitNormal(released.value(), released.variance());
    }

    private static void add(
            String parameter, int from, int to, IntFunction<FormulaEstimate> chances, ClassicResultBuilder result) {
        for (int i = from; i < to; i++) {
            result.addBetween(0, 1, parameter, i + 1, chances.apply(i));
        }
    }

    /** Returns λ₁ = R₁ / N. */
    private static Proportion metAgain(OccasionCounts at) {
        return new Proportion(at.metAgain(), at.released());
    }

    /** Returns τ₁ = C / T, where T animals were marked before an occasion and met at or after it. */
    private static Proportion caught(OccasionCounts at) {
        return new Proportion(at.marked(), at.marked() + at.missed());
    }

    /** Returns Barker's r, the marked animals that were met after an occasion. */
    private static double metLater(OccasionCounts at) {
        return at.metAgain() + at.missed();
    }

    /** S = λ₁ (T′ / r) (τ₁′ + (1 − τ₁′) / λ₁′), with primes for the next occasion, which is equation 3.28. */
    private static FormulaEstimate survival(OccasionCounts at, OccasionCounts next) {
        Proportion again = metAgain(at);
        Proportion nextAgain = metAgain(next);
        Proportion caught = caught(next);
        Proportion lasting = new Proportion(caught.whole(), metLater(at));
        double alivePerMet = caught.value() + (1 - caught.value()) / nextAgain.value();
        double met = again.value() * lasting.value();
        double ofAlive = square(1 - 1 / nextAgain.value()) * caught.variance()
                + square((1 - caught.value()) / square(nextAgain.value())) * nextAgain.variance();
        double variance = square(alivePerMet) * productVariance(again, lasting) + square(met) * ofAlive;
        // The estimate may exceed 1, so it has no logit.
        return FormulaEstimate.logNormalAbove(0, met * alivePerMet, variance);
    }

    /** p = λ₁ τ₁ / (1 − τ₁ + λ₁ τ₁), which is equation 3.26. */
    private static FormulaEstimate capture(OccasionCounts at) {
        Proportion again = metAgain(at);
        Proportion caught = caught(at);
        double both = again.value() * caught.value();
        double divisor = 1 - caught.value() + both;
        double variance = square(caught.value() * (1 - caught.value())) * again.variance()
                + square(again.value()) * caught.variance();
        // With none of the released met again, the number of marked animals at large has no estimate.
        double estimate = again.part() > 0 ? both / divisor : Double.NaN;
        return FormulaEstimate.logitNormal(estimate, variance / square(square(divisor)));
    }

    /** f = λ₁ O / r, which is equation 3.25. At the last occasion O = r. */
    private static FormulaEstimate report(OccasionCounts at) {
        Proportion again = metAgain(at);
        Proportion reported =
                metLater(at) > 0 ? new Proportion(at.resighted() + at.foundDead(), metLater(at)) : new Proportion(1, 1);
        return FormulaEstimate.logitNormal(again.value() * reported.value(), productVariance(again, reported));
    }

    /** θ = (r − O) / T′ = 1 − R₂ / T′, which is equation 3.27. */
    private static FormulaEstimate unseen(OccasionCounts at, OccasionCounts next) {
        Proportion resighted =
                new Proportion(at.resightedMetAgain(), caught(next).whole());
        return FormulaEstimate.logitNormal(1 - resighted.value(), resighted.variance());
    }

    private static double productVariance(Proportion one, Proportion other) {
        return square(other.value()) * one.variance() + square(one.value()) * other.variance();
    }

    private static double square(double value) {
        return value * value;
    }
}
