package org.muster.models.internal.count.simulate;

import java.util.Optional;
import org.muster.data.InputException;
import org.muster.data.internal.counts.CountRows;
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
    /** A double holds every whole number up to here. */
    private static final double MOST_ANIMALS = 1e15;

    /** Well above the largest count of a file, so that data near that limit can be checked against simulations. */
    private static final int LARGEST_COUNT = 10 * CountRows.MOST_ANIMALS;

    /** The share of markings that may fall short unremarked. */
    private static final double HARMLESS_SHORTFALL = 0.05;

    private final CompiledCountModel design;
    private final double[] coefficients;
    private final int scaleBound;
    private final CountDraws draws;

    /** Takes the K of a {@linkplain Initial#SCALE scale} distribution. */
    public CountSimulator(CompiledCountModel design, double[] coefficients, int scaleBound, long seed) {
        this.design = design;
        this.coefficients = coefficients;
        this.scaleBound = scaleBound;
        draws = new CountDraws(SeededStreams.forDraw(seed, 0));
    }

    public CompiledCountModel draw() {
        CountChains sites = design.sites;
        CountObservations plan = sites.observations();
        int[] counts = new int[plan.visits()];
        int[] removals = new int[plan.steps()];
        for (int chain = 0; chain < plan.chains(); chain++) {
            int first = plan.firstStep(chain);
            long n = 0;
            for (int step = first; step < plan.firstStep(chain + 1); step++) {
                n = step == first
                        ? start(chain, step)
                        : grow(n, new IntervalDynamics(sites.transition(), step - chain - 1, coefficients), step);
                // To redraw until there are enough to mark would select for large populations, as no real study can.
                removals[step] = (int) Math.min(n, plan.removed(step));
                n -= removals[step];
                for (int visit = plan.firstVisit(step); visit < plan.firstVisit(step + 1); visit++) {
                    long count = draws.binomial(n, value(Link.LOGIT, sites.logitDetection(), visit));
                    require(count <= LARGEST_COUNT, step, "count passes a billion");
                    counts[visit] = (int) count;
                }
            }
        }
        KnownFateSurvival animals = design.fateDesign();
        return new CompiledCountModel(
                design,
                design.counts.with(design.timeline, counts, removals),
                animals == null ? null : animals.draw(coefficients, draws.random()));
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

    private long start(int chain, int step) {
        return switch (design.sites.initial()) {
            case InitialLaw.Poisson law -> poisson(value(Link.LOG, law.logMean(), chain), step);
            case InitialLaw.NegativeBinomial law ->
                poisson(
                        value(Link.LOG, law.logMean(), chain) * draws.gamma(value(Link.LOG, law.logSize(), chain)),
                        step);
            case InitialLaw.ZeroInflated law ->
                draws.random().nextDouble() < value(Link.LOGIT, law.logitZero(), chain)
                        ? 0
                        : poisson(value(Link.LOG, law.logMean(), chain), step);
            case InitialLaw.Reciprocal _ -> draws.reciprocal(scaleBound);
            case InitialLaw.One _ -> 1;
        };
    }

    private long grow(long n, IntervalDynamics growth, int step) {
        long next = draws.binomial(n, growth.survival()) + poisson(growth.recruits((double) n), step);
        requireBounded((double) next, step);
        return next;
    }

    private double value(Link link, Predictor predictor, int row) {
        return link.inverse(predictor.value(row, coefficients));
    }

    private long poisson(double mean, int step) {
        requireBounded(mean, step);
        return draws.poisson(mean);
    }

    private void requireBounded(double animals, int step) {
        require(animals <= MOST_ANIMALS, step, "population passes 10^15");
    }

    private void require(boolean isInRange, int step, String excess) {
        if (!isInRange) {
            throw tooMany(design.timeline.place(step), excess);
        }
    }

    static InputException tooMany(String place, String excess) {
        return new InputException(
                place + ": the simulated " + excess + ". Check that the coefficients are on the link"
                        + " scale, and suit the covariates' units. If the population does grow so fast, simulate fewer periods.");
    }
}
