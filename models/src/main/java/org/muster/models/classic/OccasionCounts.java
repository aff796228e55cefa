package org.muster.models.classic;

/**
 * The statistics of one occasion and the interval after it, with Jolly's symbols and then those of Barker (1995).
 *
 * @param occasion from 1
 * @param marked m, or C: caught now and also before
 * @param unmarked u: caught for the first time
 * @param released R, or N: caught and not lost on capture; for known fates, followed through the interval
 * @param metAgain r, or R₁: those of the released that were met later, in any way
 * @param missed z, or Z: met before and later, but not caught now
 * @param resighted Barker's n: seen alive in the interval, and not found dead in it
 * @param resightedMetAgain Barker's R₂: those of the resighted that were met later
 * @param foundDead in the interval, or removed on resighting; with the resighted, they make Barker's O
 */
public record OccasionCounts(
        int occasion,
        double marked,
        double unmarked,
        double released,
        double metAgain,
        double missed,
        double resighted,
        double resightedMetAgain,
        double foundDead) {
    /** Returns Jolly's n, which is all that were caught. */
    public double caught() {
        return marked + unmarked;
    }
}
