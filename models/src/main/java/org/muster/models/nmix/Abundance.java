package org.muster.models.nmix;

import java.util.List;
import org.muster.models.internal.count.abundance.SmoothedAbundance;

/**
 * How many animals there were, given the counts. It takes the coefficients as known, so its spreads leave their
 * uncertainty out. A site's abundance in a period includes the animals marked in that period. Immutable.
 */
public final class Abundance {
    /**
     * One site in one period.
     *
     * @param site the site's name in the file
     * @param period the period
     * @param mean the expected abundance
     * @param sd its standard deviation
     * @param mode the likeliest abundance
     * @param lower the 2.5% quantile
     * @param upper the 97.5% quantile
     */
    public record Site(String site, int period, double mean, double sd, int mode, int lower, int upper) {}

    /**
     * The sum over sites in one period.
     *
     * @param period the period
     * @param sites how many sites the sum holds
     * @param mean the expected sum
     * @param sd its standard deviation
     */
    public record Total(int period, int sites, double mean, double sd) {}

    private final SmoothedAbundance smoothed;

    Abundance(SmoothedAbundance smoothed) {
        this.smoothed = smoothed;
    }

    /** Returns each site in each period, by site and then by period. Entries are made as they are read. */
    public List<Site> sites() {
        return smoothed.sites();
    }

    /** Returns the total of each period that has any site, in order. */
    public List<Total> totals() {
        return smoothed.totals();
    }

    /** Returns the K that was used, which exceeds the likelihood's if periods without counts needed more. */
    public int bound() {
        return smoothed.bound;
    }

    /** Returns what was left out, and why any figures should not be trusted. */
    public List<String> warnings() {
        return smoothed.warnings;
    }
}
