package org.muster.models.nmix;

import java.util.List;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.count.abundance.SmoothedAbundance;

/**
 * How many animals there were, given the counts. It takes the coefficients as known, so its spreads leave their
 * uncertainty out. A site's abundance in a period includes the animals marked in that period. Immutable.
 */
public final class Abundance {
    /**
     * One site in one period. A whole number that is too large for an int is given as {@link Integer#MAX_VALUE}, and in
     * full by {@link LongSite}.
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
     * A {@link Site} that has room for billions of animals.
     *
     * @param site the site's name in the file
     * @param period the period
     * @param mean the expected abundance
     * @param sd its standard deviation
     * @param mode the likeliest abundance
     * @param lower the 2.5% quantile
     * @param upper the 97.5% quantile
     */
    public record LongSite(String site, int period, double mean, double sd, long mode, long lower, long upper) {}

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
        List<LongSite> sites = longSites();
        return LazyList.of(sites.size(), index -> {
            LongSite at = sites.get(index);
            return new Site(
                    at.site, at.period, at.mean, at.sd, saturated(at.mode), saturated(at.lower), saturated(at.upper));
        });
    }

    static int saturated(long animals) {
        return Math.clamp(animals, 0, Integer.MAX_VALUE);
    }

    /** Returns the same as {@link #sites}, however many animals there are. */
    public List<LongSite> longSites() {
        return smoothed.sites();
    }

    /** Returns the total of each period that has any site, in order. */
    public List<Total> totals() {
        return smoothed.totals();
    }

    /**
     * Returns the K that was used or, if the sum had no bound, one that would cut nothing off. It exceeds the
     * likelihood's if periods without counts need more.
     */
    public int bound() {
        return smoothed.bound();
    }

    /** Returns what was left out, and why any figures should not be trusted. */
    public List<String> warnings() {
        return smoothed.warnings;
    }
}
