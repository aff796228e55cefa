package org.muster.models.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.Occasions;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.hmm.Engine;
import org.muster.models.Coding;
import org.muster.models.Discrepancy;
import org.muster.models.Model;
import org.muster.models.NaturalValue;
import org.muster.models.Predictions;
import org.muster.models.PredictiveCheck;
import org.muster.models.Priors;
import org.muster.models.Simulation;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.DefaultEngine;
import org.muster.models.internal.capture.Alphabet;
import org.muster.models.internal.capture.ClosedPopulation;
import org.muster.models.internal.capture.Demography;
import org.muster.models.internal.capture.DriftSimulator;
import org.muster.models.internal.capture.HiddenTraits;
import org.muster.models.internal.capture.HistoriesHash;
import org.muster.models.internal.capture.Measurements;
import org.muster.models.internal.capture.Study;
import org.muster.models.internal.capture.Transcript;
import org.muster.models.internal.capture.WithDrift;
import org.muster.models.internal.design.ParameterFormulas;

/**
 * A model of capture histories. Immutable.
 *
 * {@snippet :
 * var model = CaptureModel.of(Family.CJS, Histories.read(path)).formulas("Phi ~ time", "p ~ sex").build();
 * try (var likelihood = model.likelihood()) {
 *     Fit fit = MaximumLikelihood.fit(likelihood);
 * }
 * }
 */
public final class CaptureModel implements Model {
    private final Specification specification;
    private final Study study;
    private final List<String> warnings = new ArrayList<>();

    /** The same study, or one in which N is summed out. It is made when it is first needed. */
    private @Nullable Study studyToSample;

    private CaptureModel(
            Specification specification, HistoryRows histories, Alphabet alphabet, @Nullable Measurements simulated) {
        this.specification = specification;
        study = specification.study(histories, alphabet, simulated);
        warnings.addAll(histories.warnings());
        alphabet.warning().ifPresent(warnings::add);
        if (study.sampleSize() == 0) {
            warnings.add("No animal was released before the last occasion, so the histories say nothing of survival.");
        }
        if (study.description() instanceof WithDrift model) {
            warnings.addAll(model.covariate().warnings());
        }
        warnings.addAll(ClosedPopulation.warnings(study));
        warnings.addAll(study.coefficients().warnings());
    }

    private synchronized Study studyToSample() {
        if (studyToSample == null) {
            studyToSample = specification.toSample(study);
        }
        return studyToSample;
    }

    /** Starts a model of these histories, with intervals of length 1 and default formulas. */
    public static Builder of(Family family, Histories histories) {
        return new Builder(family, histories);
    }

    @Override
    public List<String> coefficientNames() {
        return study.coefficients().names();
    }

    @Override
    public List<String> formulas() {
        return study.coefficients().formulas();
    }

    /**
     * Returns each estimated value of each parameter: one for each time, stratum and group that its formula tells
     * apart, with the animals' measurements at their means. Survival is for one unit of time.
     */
    @Override
    public List<NaturalValue> naturalValues() {
        return study.naturalValues();
    }

    /**
     * Returns each population's size, abundances and births under {@link Family#JS}, its {@link ClosedSize} under
     * {@link Family#CLOSED}, one for each primary period under {@link Family#ROBUST}, and nothing otherwise.
     */
    public List<PopulationValue> populationValues() {
        if (study.isClosed() || specification.family() == Family.ROBUST) {
            return PopulationValue.sizes(study);
        }
        return study.unseen().stream()
                .flatMap(unseen -> PopulationValue.all(study, new Demography(study, unseen)).stream())
                .toList();
    }

    @Override
    public List<Coding> codings() {
        return study.coefficients().codings();
    }

    @Override
    public Predictions predictions() {
        return specification.predictions(study);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns what is amiss with the model at these coefficients, such as a spread too wide for it to integrate. */
    public List<String> warningsAt(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, coefficientNames().size());
        return Stream.of(
                        HiddenTraits.review(study, coefficients),
                        ClosedPopulation.review(study, coefficients),
                        study.reviewCompounds(coefficients))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Returns whether this is a closed population with the {@linkplain Builder#conditional() conditional} likelihood.
     */
    public boolean isConditional() {
        return study.isConditional();
    }

    /** Returns the number of occasions. */
    public int occasions() {
        return study.data().calendar().occasions();
    }

    /** Returns the strata in order, or none for a model without them. */
    public List<String> strata() {
        return study.data().alphabet().strata();
    }

    /**
     * Returns the sample size for AICc: how many times an animal was caught and had an interval ahead of it. In a
     * closed population it is how many times the animals that were caught were looked for.
     */
    @Override
    public double sampleSize() {
        return study.sampleSize();
    }

    @Override
    public String dataHash() {
        return HistoriesHash.of(study, specification.family().given(specification.variant()));
    }

    /**
     * {@inheritDoc} Each animal keeps its covariates, and whatever the model conditions on. Where there is an
     * {@code f0}, each whole population is drawn anew. Animals are lost on capture as often as the real ones were at
     * that occasion.
     *
     * @throws InputException if a parameter has no value somewhere that an animal could have been met
     */
    @Override
    public Simulation simulate(double[] coefficients, long seed) {
        return study.description() instanceof WithDrift
                ? simulation(DriftSimulator.simulate(study, coefficients, seed))
                : simulation(new Transcript(study, study.replication().simulate(coefficients, seed), null));
    }

    /**
     * Returns new histories of as many animals as were caught, given that they were. So {@code f0}'s coefficients play
     * no part, which suits a posterior that has none. Only where there is an {@code f0} does this differ from
     * {@link #simulate}.
     *
     * @throws InputException if a parameter has no value somewhere that an animal could have been met
     */
    public Simulation simulateCaught(double[] coefficients, long seed) {
        return study.populations().isEmpty()
                ? simulate(coefficients, seed)
                : simulation(new Transcript(study, study.replication().simulateCaught(coefficients, seed), null));
    }

    private Simulation simulation(Transcript transcript) {
        return new Simulation() {
            @Override
            public Model model() {
                HistoryRows rows = transcript.rows();
                return new CaptureModel(
                        specification.codedAs(codings()),
                        rows,
                        study.data().alphabet().of(rows),
                        transcript.measurements());
            }

            @Override
            public List<Table> tables() {
                return List.of(transcript.table());
            }
        };
    }

    /**
     * {@inheritDoc} The cells are those of an m-array: the releases at each occasion and in each stratum, by when and
     * how they were next met, with newly marked animals apart. Under {@link Family#JS} each population's first captures
     * are cells too.
     */
    @Override
    public Discrepancy discrepancy(double[] coefficients) {
        return study.replication().discrepancy(coefficients);
    }

    /** {@inheritDoc} Where N is summed out, as many animals are caught in the simulation as were in fact. */
    @Override
    public PredictiveCheck predictiveCheck(double[] draw, long seed) {
        return studyToSample().replication().check(draw, seed);
    }

    @Override
    public CaptureLikelihood likelihood() {
        return DefaultEngine.load(this::likelihood, CaptureLikelihood::engine);
    }

    /**
     * {@inheritDoc}
     *
     * @throws InputException if the model has random effects, or the fixed values make some history impossible
     */
    @Override
    public CaptureLikelihood likelihood(Engine engine) {
        study.coefficients().requireNoEffects();
        return new CaptureLikelihood(study, specification.isGridFixed(), engine);
    }

    @Override
    public CapturePosterior posterior() {
        return DefaultEngine.load(engine -> posterior(Priors.defaults(), engine), CapturePosterior::engine);
    }

    /**
     * {@inheritDoc} Under {@link Family#JS} and {@link Family#CLOSED}, N is summed out and {@code f0} has no
     * coefficient, unless it was given a formula or a fixed value.
     *
     * @throws InputException if a rule does not suit this model, or the fixed values make some history impossible
     */
    @Override
    public CapturePosterior posterior(Priors priors, Engine engine) {
        return StudyPosterior.load(studyToSample(), specification.isGridFixed(), priors, engine);
    }

    /**
     * The choices that make a model, for one thread. They are checked by {@link #build()}, and later ones do not change
     * a model that is built.
     */
    public static final class Builder {
        private final Family family;
        private final Histories histories;
        private final List<String> formulas = new ArrayList<>();
        private final List<String> fixes = new ArrayList<>();
        private List<Coding> codings = List.of();
        private double[] intervals = {};
        private @Nullable Occasions occasions;
        private @Nullable String population;
        private @Nullable Emigration emigration;
        private @Nullable Heterogeneity heterogeneity;
        private @Nullable Integer classes;
        private boolean isConditional;
        private boolean isPerCapita;
        private @Nullable String drifting;
        private DriftLaw law = DriftLaw.RANDOM_WALK;
        private @Nullable Integer grid;

        private Builder(Family family, Histories histories) {
            this.family = Objects.requireNonNull(family);
            this.histories = Objects.requireNonNull(histories);
        }

        /** Adds formulas, such as {@code Phi ~ time}. The default is {@code ~ 1}, but a value for each move for Psi. */
        public Builder formulas(String... formulas) {
            this.formulas.addAll(List.of(formulas));
            return this;
        }

        /** Adds fixed values, such as {@code r=0} or {@code p[time==3]=0}. Where several hold, the last wins. */
        public Builder fix(String... fixes) {
            this.fixes.addAll(List.of(fixes));
            return this;
        }

        /**
         * Sets the intervals' lengths, in the unit of time that survival is for: one between each two occasions, or one
         * after each in live and dead models.
         */
        public Builder intervals(double... lengths) {
            this.intervals = lengths.clone();
            return this;
        }

        /** Adds covariates of the occasions. An interval has those of the occasion at which it starts. */
        public Builder occasions(Occasions occasions) {
            this.occasions = Objects.requireNonNull(occasions);
            return this;
        }

        /**
         * Names the column that gives each animal's population, for {@link Family#JS}, {@link Family#CLOSED} and
         * {@link Family#ROBUST}.
         */
        public Builder population(String column) {
            this.population = Objects.requireNonNull(column);
            return this;
        }

        /**
         * Sets emigration, which by default is random for {@link Family#BARKER} and {@link Family#ROBUST}, and
         * permanent for Burnham's model.
         */
        public Builder emigration(Emigration emigration) {
            this.emigration = Objects.requireNonNull(emigration);
            return this;
        }

        /**
         * Sets how the animals of a {@link Family#CLOSED} population, or of a primary period, differ. By default they
         * do not.
         */
        public Builder heterogeneity(Heterogeneity heterogeneity) {
            this.heterogeneity = Objects.requireNonNull(heterogeneity);
            return this;
        }

        /** Sets the number of classes in a {@link Heterogeneity#MIXTURE}, which is 2 by default. */
        public Builder classes(int classes) {
            this.classes = classes;
            return this;
        }

        /**
         * Conditions a {@link Family#CLOSED} model on each animal's being caught, which allows covariates of the
         * animals.
         */
        public Builder conditional() {
            isConditional = true;
            return this;
        }

        /**
         * Gives a {@link Family#JS} model the birth rate {@code f}, for each animal expected alive, instead of
         * {@code pent}.
         */
        public Builder perCapita() {
            isPerCapita = true;
            return this;
        }

        /**
         * Gives a {@link Family#CJS} model a covariate that is measured only at capture, and drifts in between.
         * {@code Phi} and {@code p} may use it by this name, and the histories have it in the columns name1, name2, and
         * so on.
         */
        public Builder drifting(String name, DriftLaw law) {
            this.drifting = Objects.requireNonNull(name);
            this.law = Objects.requireNonNull(law);
            return this;
        }

        /**
         * Fixes the number of points over which a drifting covariate is summed. By default it is chosen, and checked.
         */
        public Builder grid(int points) {
            this.grid = points;
            return this;
        }

        /** Keeps the levels and scaling of another model with the same formulas, so that its coefficients apply. */
        public Builder codings(List<Coding> codings) {
            this.codings = List.copyOf(codings);
            return this;
        }

        /**
         * Builds the model.
         *
         * @throws InputException if the choices do not fit each other or the data
         */
        public CaptureModel build() {
            var specification = new Specification(
                    family,
                    new ParameterFormulas(formulas, fixes).withCodings(codings),
                    List.copyOf(fixes),
                    intervals,
                    occasions,
                    population,
                    new Variant(emigration, heterogeneity, classes, isConditional, isPerCapita),
                    Drift.of(family, drifting, law, grid));
            HistoryRows rows = HistoryRows.of(histories);
            return new CaptureModel(specification, rows, new Alphabet(rows, Alphabet.Style.of(family)), null);
        }
    }
}
