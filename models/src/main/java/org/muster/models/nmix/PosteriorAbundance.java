package org.muster.models.nmix;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.count.abundance.AbundanceHistogram;
import org.muster.models.internal.count.abundance.AbundanceSmoother.SampledPaths;
import org.muster.models.internal.count.abundance.PathTotals;
import org.muster.models.internal.panel.Timeline;

/**
 * How many animals there were, given the counts, with the coefficients' uncertainty taken in. It summarises one path
 * of abundances for each site and each posterior draw. Immutable.
 *
 * <p>A site's abundance in a period includes the animals marked in that period. It is the sum of the survivors from
 * the period before and the recruits. Under dynamics that have no survival, every animal is a recruit.
 */
public final class PosteriorAbundance {
    /**
     * One site in one period. A quantile that is too large for an int is given as {@link Integer#MAX_VALUE}, and in full
     * by {@link LongSite}.
     *
     * @param site the site's name in the file
     * @param period the period
     * @param mean the mean abundance
     * @param sd its standard deviation
     * @param lower the 2.5% quantile
     * @param median the 50% quantile
     * @param upper the 97.5% quantile
     * @param survivors the mean number of survivors, or NaN in the site's first period
     * @param recruits the mean number of recruits, or NaN in the site's first period
     */
    public record Site(
            String site,
            int period,
            double mean,
            double sd,
            int lower,
            int median,
            int upper,
            double survivors,
            double recruits) {}

    /**
     * A {@link Site} that has room for billions of animals.
     *
     * @param site the site's name in the file
     * @param period the period
     * @param mean the mean abundance
     * @param sd its standard deviation
     * @param lower the 2.5% quantile
     * @param median the 50% quantile
     * @param upper the 97.5% quantile
     * @param survivors the mean number of survivors, or NaN in the site's first period
     * @param recruits the mean number of recruits, or NaN in the site's first period
     */
    public record LongSite(
            String site,
            int period,
            double mean,
            double sd,
            long lower,
            long median,
            long upper,
            double survivors,
            double recruits) {}

    /** The sums over sites in one period. Each array has an entry for each draw, in the order that they were given. */
    public static final class Total {
        private final List<PathTotals> draws;
        private final int index;
        private final int period;
        private final int sites;
        private final int continuingSites;

        private Total(SampledPaths paths, int index, double sites, double continuingSites) {
            draws = paths.totals();
            period = paths.timeline().panel().firstPeriod() + index;
            this.index = index;
            this.sites = (int) sites;
            this.continuingSites = (int) continuingSites;
        }

        /** Returns the period. */
        public int period() {
            return period;
        }

        /** Returns how many sites the abundance holds. */
        public int sites() {
            return sites;
        }

        /** Returns how many sites the survivors and recruits hold: those that are past their first period. */
        public int continuingSites() {
            return continuingSites;
        }

        /** Returns each draw's total abundance. */
        public double[] abundance() {
            return draws.stream().mapToDouble(draw -> draw.abundance()[index]).toArray();
        }

        /** Returns each draw's total of survivors. */
        public double[] survivors() {
            return draws.stream().mapToDouble(draw -> draw.survivors()[index]).toArray();
        }

        /** Returns each draw's total of recruits. */
        public double[] recruits() {
            return draws.stream().mapToDouble(draw -> draw.recruits()[index]).toArray();
        }
    }

    private final SampledPaths paths;

    PosteriorAbundance(SampledPaths paths) {
        this.paths = paths;
    }

    /** Returns each site in each period, by site and then by period. Entries are made as they are read. */
    public List<Site> sites() {
        return LazyList.of(paths.timeline().steps(), step -> {
            LongSite at = site(step);
            return new Site(
                    at.site,
                    at.period,
                    at.mean,
                    at.sd,
                    Abundance.saturated(at.lower),
                    Abundance.saturated(at.median),
                    Abundance.saturated(at.upper),
                    at.survivors,
                    at.recruits);
        });
    }

    /** Returns the same as {@link #sites}, however many animals there are. */
    public List<LongSite> longSites() {
        return LazyList.of(paths.timeline().steps(), this::site);
    }

    private LongSite site(int step) {
        Timeline timeline = paths.timeline();
        AbundanceHistogram.Summary drawn = paths.histograms().get(step).summary();
        double survivors = timeline.isFirst(step) ? Double.NaN : drawn.survivors();
        return new LongSite(
                timeline.name(step),
                timeline.period(step),
                drawn.mean(),
                drawn.sd(),
                drawn.lower(),
                drawn.median(),
                drawn.upper(),
                survivors,
                drawn.mean() - survivors);
    }

    /** Returns the totals of each period that has any site, in order. */
    public List<Total> totals() {
        double[] sites = paths.timeline().sumByPeriod(_ -> 1);
        double[] continuing =
                paths.timeline().sumByPeriod(step -> paths.timeline().isFirst(step) ? 0 : 1);
        return IntStream.range(0, sites.length)
                .filter(t -> sites[t] > 0)
                .mapToObj(t -> new Total(paths, t, sites[t], continuing[t]))
                .toList();
    }

    /**
     * Returns the K that was used or, if the sum had no bound, one above every abundance that was drawn. It exceeds the
     * posterior's if periods without counts need more.
     */
    public int bound() {
        return paths.bound();
    }

    /** Returns what was left out, and why any figures should not be trusted. */
    public List<String> warnings() {
        return paths.warnings();
    }
}
