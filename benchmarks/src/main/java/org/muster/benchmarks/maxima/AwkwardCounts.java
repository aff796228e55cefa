package org.muster.benchmarks.maxima;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.data.Counts;
import org.muster.data.ReadOptions;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.Initial;
import org.muster.models.nmix.NMixture;

/**
 * A small survey whose counts may be sparse, overdispersed, patchy or far apart in time, with survival anywhere from
 * near 0 to near 1. The fitted dynamics and initial distribution are chosen without regard to the true ones.
 */
final class AwkwardCounts {
    private static final double COVARIATE_CHANCE = 0.3;

    /** Some random starts lead to chaotic growth, where a sum that has no bound takes a thousand times as long. */
    private static final int BOUND = 30;

    /** The default dynamics come up most often. */
    private static final List<Dynamics> DYNAMICS = Stream.concat(
                    Stream.of(Dynamics.values()), Stream.of(Dynamics.CONSTANT, Dynamics.CONSTANT))
            .toList();

    private final RandomVariates random;
    private final Dynamics dynamics;
    private final boolean thins;
    private final int sites;
    private final int periods;
    private final int visits;
    private final int gap;
    private final double logAbundance;
    private final double logitSurvival;
    private final double logitDetection;
    private final double logGrowth;
    private final double slope;
    private final double siteDeviation;
    private final double periodDeviation;
    private final double visitDeviation;
    private final double emptyShare;
    private final double missingShare;

    AwkwardCounts(RandomVariates random) {
        this.random = random;
        dynamics = random.oneOf(DYNAMICS);
        thins = dynamics == Dynamics.CONSTANT || dynamics == Dynamics.NOTREND;
        // The other dynamics take ten times as long.
        gap = random.uniform() < 0.1 ? random.oneOf(thins ? List.of(3, 7, 20) : List.of(2, 4)) : 1;
        sites = gap > 1 ? 5 : random.oneOf(thins ? List.of(6, 8, 12, 16) : List.of(4, 6, 8));
        periods = gap > 1 ? 3 : random.oneOf(thins ? List.of(3, 4, 5) : List.of(3, 4));
        visits = random.oneOf(List.of(1, 2, 3, 3));
        logAbundance = random.normal(0.8, 0.8);
        logitSurvival = random.normal(0.3, 2);
        logitDetection = random.normal(-0.3, 1);
        logGrowth = random.normal(0, 0.5);
        slope = random.normal(0, 0.5);
        siteDeviation = random.oneOf(List.of(0.0, 0.0, 0.5, 1.0));
        periodDeviation = random.oneOf(List.of(0.0, 0.0, 0.7));
        visitDeviation = random.oneOf(List.of(0.0, 0.0, 1.0));
        emptyShare = random.oneOf(List.of(0.0, 0.0, 0.3));
        missingShare = random.oneOf(List.of(0.0, 0.0, 0.25));
    }

    Trial trial() {
        NMixture.Builder model = NMixture.of(counts())
                .dynamics(dynamics)
                .initial(random.oneOf(List.of(Initial.POISSON, Initial.POISSON, Initial.NEGBIN, Initial.ZIP)))
                .immigration(!thins && random.uniform() < 0.5)
                .formulas(Trial.formulas(random, COVARIATE_CHANCE, List.of("elev"), "lambda"))
                .formulas(Trial.formulas(random, COVARIATE_CHANCE, List.of("wind"), "p"));
        if (dynamics != Dynamics.NOTREND) {
            model.formulas(Trial.formulas(random, COVARIATE_CHANCE, List.of("elev"), "gamma"));
        }
        if (dynamics != Dynamics.TREND) {
            model.formulas(Trial.formulas(random, COVARIATE_CHANCE, List.of("elev"), "omega"));
        }
        if (dynamics == Dynamics.RICKER || dynamics == Dynamics.GOMPERTZ) {
            model.bound(BOUND);
        }
        return new Trial("nmix " + dynamics.name().toLowerCase(Locale.ROOT), model.build());
    }

    private Counts counts() {
        var text = new StringBuilder("site,period,count,elev,wind\n");
        double logLoss = -Math.log1p(Math.exp(logitSurvival));
        for (int site = 0; site < sites; site++) {
            double elev = random.normal(0, 1);
            double logMean = logAbundance + slope * elev + siteDeviation * random.normal(0, 1);
            boolean isEmpty = random.uniform() < emptyShare;
            int animals = isEmpty ? 0 : random.poisson(logMean);
            for (int period = 0; period < periods; period++) {
                for (int visit = 0; visit < visits; visit++) {
                    double wind = random.normal(0, 1);
                    double logit = logitDetection - slope * wind + visitDeviation * random.normal(0, 1);
                    String count = random.uniform() < missingShare ? "" : "" + random.binomial(animals, logit);
                    text.append(site + "," + period * gap + "," + count + "," + elev + "," + wind + "\n");
                }
                double logRecruits = logMean + logLoss + logGrowth + periodDeviation * random.normal(0, 1);
                animals = isEmpty ? 0 : random.binomial(animals, logitSurvival) + random.poisson(logRecruits);
            }
        }
        return Counts.read(Trial.stream(text), "counts.csv", ReadOptions.defaults());
    }
}
