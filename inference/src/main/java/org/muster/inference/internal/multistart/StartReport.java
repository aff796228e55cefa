package org.muster.inference.internal.multistart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * What the searches from all the starts say of the best maximum.
 *
 * @param starts how many searches ended
 * @param agreeing how many of them reached the best
 * @param rival another maximum that is nearly as high
 * @param isUnchecked whether other starts were called for, but would have taken too long
 */
public record StartReport(int starts, int agreeing, Optional<EvaluatedPoint> rival, boolean isUnchecked) {
    /** With fewer starts, it is no surprise that only one reaches the best. */
    private static final int MANY_STARTS = 5;

    /** How many times as many starts to advise. */
    private static final int MORE_STARTS = 4;

    private static final int MOST_NAMES = 3;

    /** Returns the reasons to doubt that the estimates are the only good ones, or the best. */
    public List<String> warnings(PreconditionedObjective objective, List<String> names, EvaluatedPoint best) {
        List<String> warnings = new ArrayList<>();
        rival.ifPresent(other -> warnings.add(String.format(
                Locale.ROOT,
                "Another maximum is nearly as high, with log-likelihood %.2f against %.2f. It differs most in %s."
                        + " The data hardly choose between the two, and the standard errors allow only for this one.",
                other.value(),
                best.value(),
                differences(objective, names, best.coefficients(), other.coefficients()))));
        if (agreeing <= 1 && starts >= MANY_STARTS) {
            warnings.add("This maximum was hard to find: " + (agreeing == 0 ? "none" : "only 1") + " of " + starts
                    + " starts led straight to it, so there may be a higher one. Try more, such as ‹starts› "
                    + Math.max(100, MORE_STARTS * starts) + ".");
        }
        if (isUnchecked) {
            warnings.add(
                    "Only one start was tried, since there are so many coefficients. The data say little about some"
                            + " of them, so there may be a higher maximum. To look for one, give ‹starts› 5 or more.");
        }
        return warnings;
    }

    /** Ranks coefficients by their change in the basis's units, so that a covariate's own units do not matter. */
    private static String differences(
            PreconditionedObjective objective, List<String> names, ColumnVector best, ColumnVector other) {
        double[] here = best.toArray();
        double[] there = other.toArray();
        double[] changes = IntStream.range(0, here.length)
                .mapToDouble(
                        i -> Math.abs(there[i] - here[i]) / objective.row(i).norm())
                .toArray();
        return IntStream.range(0, here.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -changes[i]))
                .limit(MOST_NAMES)
                .map(i -> String.format(Locale.ROOT, "%s (%.3g against %.3g)", names.get(i), there[i], here[i]))
                .collect(Collectors.joining(", "));
    }
}
