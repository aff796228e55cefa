package org.muster.models.nmix;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.muster.data.Counts;
import org.muster.data.Fates;
import org.muster.data.InputException;
import org.muster.data.internal.CountRows;
import org.muster.data.internal.FateRows;
import org.muster.hmm.Engine;
import org.muster.models.Coding;
import org.muster.models.Discrepancy;
import org.muster.models.Model;
import org.muster.models.NaturalValue;
import org.muster.models.Predictions;
import org.muster.models.PredictiveCheck;
import org.muster.models.Priors;
import org.muster.models.Simulation;
import org.muster.models.internal.DefaultEngine;
import org.muster.models.internal.design.Requests;
import org.muster.models.internal.nmix.Bound;
import org.muster.models.internal.nmix.CountTerm;
import org.muster.models.internal.nmix.Expectation;
import org.muster.models.internal.nmix.Fingerprint;
import org.muster.models.internal.nmix.Forecaster;
import org.muster.models.internal.nmix.Outlook;
import org.muster.models.internal.nmix.Sheets;
import org.muster.models.internal.nmix.Simulator;
import org.muster.models.internal.nmix.Specification;
import org.muster.models.internal.nmix.Structure;
import org.muster.models.internal.nmix.Survey;
import org.muster.models.internal.panel.PeriodGaps;

/**
 * An open N-mixture model (Dail and Madsen 2011) of repeated counts, optionally joined with the known fates of marked
 * animals. Immutable.
 *
 * {@snippet :
 * var model = NMixture.of(Counts.read(path)).formulas("lambda ~ elev", "p ~ wind").build();
 * try (var likelihood = model.likelihood()) {
 *     Fit fit = MaximumLikelihood.fit(likelihood);
 *     Abundance abundance = likelihood.abundance(fit.estimates());
 * }
 * }
 */
public final class NMixture implements Model {
    private final Structure structure;
    private final List<String> fixes;
    private final int bound;
    private final boolean boundIsFixed;
    private final Forecaster forecaster;
    private final List<String> warnings = new ArrayList<>();

    private NMixture(Builder builder) {
        Specification specification = new Specification(
                builder.dynamics,
                builder.initial,
                builder.immigration,
                builder.start,
                builder.fates != null,
                builder.isDesign,
                new Requests(builder.formulas, builder.fixes).codedAs(builder.codings));
        specification.check();
        fixes = List.copyOf(builder.fixes);
        FateRows fates = builder.fates == null ? null : FateRows.of(builder.fates);
        if (fates != null) {
            PeriodGaps.check(fates.panel()).ifPresent(warnings::add);
        }
        if (builder.isDesign && builder.initial == Initial.SCALE && builder.bound.isEmpty()) {
            throw new InputException("The scale distribution is spread over 0 to K, and a design has no counts from"
                    + " which to choose K. Give the model a K.");
        }
        CountRows counts = CountRows.of(builder.counts);
        structure = new Structure(specification, builder.isDesign ? Survey.plan(counts) : counts, fates);
        int floor = structure.largestFloor(
                structure.timeline, structure.sites.observations(), builder.bound.orElse(Bound.LIMIT));
        bound = builder.bound.orElse(Bound.firstGuess(floor));
        boundIsFixed = builder.bound.isPresent();
        forecaster = new Forecaster(bound);
        if (builder.initial == Initial.SCALE && !boundIsFixed) {
            warnings.add(
                    "The scale distribution is spread over 0 to K, so the log-likelihood, AIC and WAIC depend on K. "
                            + "To compare models, give them all the same K.");
        }
        if (fates != null
                && structure.animals != null
                && structure.animals.observations().intervals() == 0) {
            warnings.add(fates.panel().table().source() + ": no animal has a known fate after its first period, so the"
                    + " fates say nothing about survival. Check the columns id and alive.");
        }
        warnings.addAll(structure.survey.warnings());
        warnings.addAll(structure.coefficients.warnings());
    }

    /** Makes the model of simulated data. It keeps a given K, unless those data are above it. */
    private NMixture(NMixture design, Structure simulated) {
        structure = simulated;
        fixes = design.fixes;
        int floor = structure.largestFloor(structure.timeline, structure.sites.observations(), Bound.LIMIT);
        boundIsFixed = design.boundIsFixed && floor <= design.bound;
        bound = boundIsFixed ? design.bound : Bound.firstGuess(floor);
        forecaster = design.forecaster;
        if (design.boundIsFixed && !boundIsFixed) {
            warnings.add("The simulated data prove an abundance of " + floor + ", which is above K = " + design.bound
                    + ", so K is chosen instead.");
        }
        Simulator.shortfall(design.structure, structure).ifPresent(warnings::add);
        warnings.addAll(structure.coefficients.warnings());
    }

    /** Starts a model of these counts, with constant dynamics, Poisson initial abundance and no covariates. */
    public static Builder of(Counts counts) {
        return new Builder(counts);
    }

    @Override
    public List<String> coefficientNames() {
        return structure.coefficients.names();
    }

    @Override
    public List<String> formulas() {
        return structure.coefficients.formulas();
    }

    @Override
    public List<NaturalValue> naturalValues() {
        return structure.coefficients.naturalValues();
    }

    @Override
    public List<Coding> codings() {
        return structure.coefficients.codings();
    }

    @Override
    public Predictions predictions() {
        return NMixturePredictions.of(structure.specification.dynamics(), codings(), fixes);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String dataHash() {
        return Fingerprint.of(structure);
    }

    /**
     * Returns the expected total over the sites in each period of the study, and in so many more. It is given the
     * markings but not the counts, and includes the animals that are marked in that period.
     *
     * <p>From the last surveyed period on, a covariate that the file does not give keeps the site's last value, while
     * {@code period} advances. Before that, a site is left out once it lacks one.
     *
     * @throws InputException if {@code ahead} is not from 0 to 1,000, if no site can be projected that far, or if the
     *     initial distribution is {@link Initial#SCALE} and K was not given
     */
    public List<ExpectedAbundance> expectedAbundance(int ahead) {
        if (structure.specification.initial() == Initial.SCALE && !boundIsFixed) {
            throw new InputException("Under the scale distribution, expected abundance depends on K rather than on the"
                    + " counts. Give the model a K, or use abundance given the counts (muster states).");
        }
        return Outlook.of(structure, ahead, forecaster);
    }

    /**
     * {@inheritDoc}
     *
     * <p>Abundance is not cut off at K. Where a site has fewer animals than the design marks, all of them are marked.
     * An animal of known fate enters as in the design, and is followed until the design loses it or, if it dies in the
     * design, to the last period of the fates.
     *
     * @throws InputException if a site's abundance passes a million
     */
    @Override
    public Simulation simulate(double[] coefficients, long seed) {
        return new Simulated(this, simulated(own(coefficients), seed));
    }

    private Structure simulated(double[] coefficients, long seed) {
        return new Simulator(structure, coefficients, forecaster.spread(), seed).draw();
    }

    private record Simulated(NMixture design, Structure structure) implements Simulation {
        @Override
        public Model model() {
            return new NMixture(design, structure);
        }

        @Override
        public List<Table> tables() {
            return Sheets.of(structure);
        }
    }

    /**
     * {@inheritDoc}
     *
     * <p>Each count is a cell, and so are the survivors and the dead among the animals that are checked in each period.
     */
    @Override
    public Discrepancy discrepancy(double[] coefficients) {
        return new Expectation(structure, own(coefficients), forecaster).discrepancy(structure);
    }

    @Override
    public PredictiveCheck predictiveCheck(double[] draw, long seed) {
        double[] coefficients = own(draw);
        var expectation = new Expectation(structure, coefficients, forecaster);
        return new PredictiveCheck(
                expectation.discrepancy(structure), expectation.discrepancy(simulated(coefficients, seed)));
    }

    private double[] own(double[] draw) {
        return Forecaster.coefficientsOf(draw, structure.sites);
    }

    /** Returns the number of counts that the likelihood uses. */
    public int counts() {
        return structure.sites.observations().visits();
    }

    /** Returns the sample size for AICc, which is the number of sites with a count that the likelihood uses. */
    @Override
    public double sampleSize() {
        return structure.timeline.chains();
    }

    /** Returns the study's first period. */
    public int firstPeriod() {
        return structure.survey.panel().firstPeriod();
    }

    /** Returns the study's last period. */
    public int lastPeriod() {
        return structure.survey.panel().lastPeriod();
    }

    @Override
    public NMixtureLikelihood likelihood() {
        return DefaultEngine.load(this::likelihood, NMixtureLikelihood::engine);
    }

    @Override
    public NMixtureLikelihood likelihood(Engine engine) {
        structure.coefficients.requireNoEffects();
        return new NMixtureLikelihood(CountTerm.load(structure, engine, bound, boundIsFixed));
    }

    @Override
    public NMixturePosterior posterior() {
        return DefaultEngine.load(engine -> posterior(Priors.defaults(), engine), NMixturePosterior::engine);
    }

    @Override
    public NMixturePosterior posterior(Priors priors, Engine engine) {
        return new CountPosterior(CountTerm.load(structure, engine, bound, boundIsFixed), priors);
    }

    /** The choices that make a model. */
    public static final class Builder {
        private final Counts counts;
        private final List<String> formulas = new ArrayList<>();
        private final List<String> fixes = new ArrayList<>();
        private List<Coding> codings = List.of();
        private Dynamics dynamics = Dynamics.CONSTANT;
        private Initial initial = Initial.POISSON;
        private ChainStart start = ChainStart.STUDY;
        private boolean immigration;
        private boolean isDesign;
        private @Nullable Fates fates;
        private OptionalInt bound = OptionalInt.empty();

        private Builder(Counts counts) {
            this.counts = Objects.requireNonNull(counts);
        }

        /** Adds formulas, such as {@code lambda ~ elev}. A parameter that has none gets {@code ~ 1}. */
        public Builder formulas(String... formulas) {
            this.formulas.addAll(List.of(formulas));
            return this;
        }

        /** Adds fixed values, such as {@code gamma=0} or {@code p[perfect==1]=1}. Where several hold, the last wins. */
        public Builder fix(String... fixes) {
            this.fixes.addAll(List.of(fixes));
            return this;
        }

        /** Sets how abundance changes between periods. */
        public Builder dynamics(Dynamics dynamics) {
            this.dynamics = Objects.requireNonNull(dynamics);
            return this;
        }

        /** Sets the distribution of initial abundance. */
        public Builder initial(Initial initial) {
            this.initial = Objects.requireNonNull(initial);
            return this;
        }

        /** Sets the period in which each site's chain starts. */
        public Builder start(ChainStart start) {
            this.start = Objects.requireNonNull(start);
            return this;
        }

        /** Sets whether there is immigration, {@code iota}, which dynamics other than constant and notrend allow. */
        public Builder immigration(boolean immigration) {
            this.immigration = immigration;
            return this;
        }

        /** Adds the fates of marked animals, which share {@code omega} with the counts. */
        public Builder fates(Fates fates) {
            this.fates = Objects.requireNonNull(fates);
            return this;
        }

        /**
         * Fixes K, the upper bound on a site's abundance. Without this, K is chosen and then raised as needed.
         *
         * @throws InputException if it is negative or above 50,000
         */
        public Builder bound(int bound) {
            this.bound = OptionalInt.of(Bound.given(bound));
            return this;
        }

        /** Keeps the levels and scaling of another model with the same formulas, so that its coefficients apply. */
        public Builder codings(List<Coding> codings) {
            this.codings = List.copyOf(codings);
            return this;
        }

        /**
         * Takes the data only as a design to {@linkplain NMixture#simulate simulate} on. Every count is taken as 0, and
         * need not be possible. If all are blank, each row is a visit.
         */
        public Builder asDesign() {
            this.isDesign = true;
            return this;
        }

        /**
         * Builds the model.
         *
         * @throws InputException if the choices do not fit each other or the data
         */
        public NMixture build() {
            return new NMixture(this);
        }
    }
}
