package org.muster.models.internal.count.simulate;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.muster.data.InputException;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.count.CompiledCountModel;
import org.muster.models.internal.count.IntervalDynamics;
import org.muster.models.internal.count.KnownFateSurvival;
import org.muster.models.internal.design.Link;
import org.muster.models.nmix.Initial;

/** Draws one set of data on a study's design, forwards in time and with no bound on abundance. */
public final class CountSimulator {
    /** The largest count that a file may have. */
    private static final int MOST_ANIMALS = 1_000_000;

    /** Beyond this size, a negative binomial is Poisson to within rounding. */
    private static final double LARGEST_SIZE = 1e30;

    /** The share of markings that may fall short unremarked. */
    private static final double HARMLESS_SHORTFALL = 0.05;

    private final CompiledCountModel design;
    private final double[] coefficients;
    private final int scaleBound;
    private final double scaleTotal;
    private final UniformRandomProvider random;

    /** Takes the K of a {@linkplain Initial#SCALE scale} distribution. */
    public CountSimulator(CompiledCountModel design, double[] coefficients, int scaleBound, long seed) {
        this.design = design;
        this.coefficients = coefficients;
        this.scaleBound = scaleBound;
        scaleTotal = InitialLaw.Reciprocal.total(scaleBound);
        random = SeededStreams.forDraw(seed, 0);
    }

    public CompiledCountModel draw() {
        CountChains sites = design.sites;
        CountObservations plan = sites.observations();
        int[] counts = new int[plan.visits()];
        int[] removals = new int[plan.steps()];
        for (int chain = 0; chain < plan.chains(); chain++) {
            int first = plan.firstStep(chain);
            int n = 0;
            for (int step = first; step < plan.firstStep(chain + 1); step++) {
                n = step == first
                        ? start(chain, step)
                        : grow(n, new IntervalDynamics(sites.transition(), step - chain - 1, coefficients), step);
                // To redraw until there are enough to mark would select for large populations, as no real study can.
                removals[step] = Math.min(n, plan.removed(step));
                n -= removals[step];
                for (int visit = plan.firstVisit(step); visit < plan.firstVisit(step + 1); visit++) {
                    counts[visit] = binomial(n, value(Link.LOGIT, sites.logitDetection(), visit));
                }
            }
        }
        KnownFateSurvival animals = design.fateDesign();
        return new CompiledCountModel(
                design,
                design.counts.with(design.timeline, counts, removals),
                animals == null ? null : animals.draw(coefficients, random));
    }

    /** Returns a warning if enough markings fell short to bias a fit. The likelihood cannot learn that they did. */
    public static Optional<String> shortfall(CompiledCountModel design, CompiledCountModel simulated) {
        CountObservations plan = design.sites.observations();
        CountObservations done = simulated.sites.observations();
        int planned = 0;
        int missed = 0;
        for (int step = 0; step < plan.steps(); step++) {
            planned += plan.removed(step) > 0 ? 1 : 0;
            missed += done.removed(step) < plan.removed(step) ? 1 : 0;
        }
        return missed <= HARMLESS_SHORTFALL * planned
                ? Optional.empty()
                : Optional.of("At " + missed + " of " + planned + " markings the site had fewer animals than the design"
                        + " marks. The model takes the number marked to say no more than that so many were there, so"
                        + " such a study overestimates abundance. Mark fewer, or only at larger sites.");
    }

    private int start(int chain, int step) {
        return switch (design.sites.initial()) {
            case InitialLaw.Poisson law -> poisson(value(Link.LOG, law.logMean(), chain), step);
            case InitialLaw.NegativeBinomial law ->
                poisson(value(Link.LOG, law.logMean(), chain) * gamma(value(Link.LOG, law.logSize(), chain)), step);
            case InitialLaw.ZeroInflated law ->
                random.nextDouble() < value(Link.LOGIT, law.logitZero(), chain)
                        ? 0
                        : poisson(value(Link.LOG, law.logMean(), chain), step);
            case InitialLaw.Reciprocal _ -> reciprocal();
            case InitialLaw.One _ -> 1;
        };
    }

    private int grow(int n, IntervalDynamics growth, int step) {
        int next = binomial(n, growth.survival()) + poisson(growth.recruits(n), step);
        requireBounded(next, step);
        return next;
    }

    private double value(Link link, Predictor predictor, int row) {
        return link.inverse(predictor.value(row, coefficients));
    }

    private int binomial(int animals, double probability) {
        int successes = 0;
        for (int animal = 0; probability > 0 && animal < animals; animal++) {
            successes += random.nextDouble() < probability ? 1 : 0;
        }
        return successes;
    }

    private int poisson(double mean, int step) {
        requireBounded(mean, step);
        return mean == 0 ? 0 : PoissonSampler.of(random, mean).sample();
    }

    /** Returns a gamma variable of this shape, with mean 1. */
    private double gamma(double shape) {
        double size = Math.clamp(shape, 1 / LARGEST_SIZE, LARGEST_SIZE);
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, size, 1 / size).sample();
    }

    private int reciprocal() {
        int n = 0;
        for (double left = random.nextDouble() * scaleTotal - 1; left >= 0 && n < scaleBound; left -= 1.0 / n) {
            n++;
        }
        return n;
    }

    private void requireBounded(double animals, int step) {
        if (!(animals <= MOST_ANIMALS)) {
            throw new InputException(design.timeline.place(step) + ": the simulated population passes a million."
                    + " Check that the coefficients are on the link scale, and suit the covariates' units. If it does"
                    + " grow so fast, simulate fewer periods.");
        }
    }
}
