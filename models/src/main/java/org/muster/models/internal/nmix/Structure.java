package org.muster.models.internal.nmix;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.counts.FateRows;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.panel.Timeline;

/** A specification applied to data: each parameter's design, and the chains that they make. Immutable. */
public final class Structure {
    public final CountSpecification specification;
    public final Survey survey;
    public final ModelCoefficients coefficients;
    public final Timeline timeline;
    public final CountChains sites;
    final @Nullable Collars collars;
    public final @Nullable CountChains animals;
    private final Map<Role, Design> designs;

    public Structure(CountSpecification specification, CountRows counts, @Nullable FateRows fates) {
        this.specification = specification;
        coefficients = new ModelCoefficients();
        designs = new EnumMap<>(Role.class);
        survey = new Survey(counts, specification.parameter(Role.P), specification.start());
        timeline = survey.observed();
        collars = fates == null ? null : new Collars(fates);
        Map<Role, Predictor> predictors = new EnumMap<>(Role.class);
        for (Role role : specification.roles()) {
            ModelFrame frame = survey.frame(role, timeline);
            // With a single period of counts, survival has no rows but the fates'.
            boolean fromFates = role == Role.OMEGA_KF || (role == Role.OMEGA && frame.rows() == 0);
            Design design = coefficients.add(
                    specification.parameter(role),
                    role.meaning(specification.dynamics()),
                    collars != null && fromFates ? collars.intervals() : frame);
            designs.put(role, design);
            predictors.put(role, role == Role.OMEGA && fromFates ? Predictor.constant(0, 0) : design.predictor());
        }
        sites = chains(timeline, role -> Objects.requireNonNull(predictors.get(role)));
        animals = collars == null
                ? null
                : collars.chains(markedSurvival(collars), coefficients.names().size());
        if (collars != null && animals != null && !specification.isDesign()) {
            collars.requirePossible(animals);
        }
    }

    /** Applies a design's predictors to data that were simulated on it, without learning anything anew. */
    Structure(Structure design, Survey survey, @Nullable FollowUp fates) {
        specification = design.specification;
        coefficients = design.coefficients;
        designs = design.designs;
        timeline = design.timeline;
        this.survey = survey;
        CountChains plan = design.sites;
        sites = new CountChains(
                survey.observations(timeline),
                plan.initial(),
                plan.transition(),
                plan.logitDetection(),
                plan.coefficients());
        collars = fates == null ? null : fates.collars();
        animals = fates == null ? null : fates.collars().chains(fates.survival(), plan.coefficients());
    }

    private Predictor markedSurvival(Collars collars) {
        Predictor survival = design(Role.OMEGA).predictor(collars.intervals());
        return specification.has(Role.OMEGA_KF)
                ? survival.plus(design(Role.OMEGA_KF).predictor(collars.intervals()))
                : survival;
    }

    public Design design(Role role) {
        return Objects.requireNonNull(designs.get(role));
    }

    /** Returns every site's periods up to the study's last, or as far as the covariates that it needs are known. */
    Timeline projection() {
        return projection(survey.panel().lastPeriod(), Integer.MAX_VALUE);
    }

    /** Returns such periods up to another, with covariates that keep their last values from {@code heldFrom} on. */
    Timeline projection(int end, int heldFrom) {
        Timeline whole = survey.until(_ -> end, heldFrom);
        int[] lastPeriods = whole.reach(intervals -> unpredictable(Role::isDynamic, intervals));
        unpredictable(Role::isInitial, whole.starts()).stream().forEach(site -> lastPeriods[site] = Survey.NEVER);
        return survey.until(site -> lastPeriods[site], heldFrom);
    }

    private BitSet unpredictable(Predicate<Role> kind, ModelFrame frame) {
        BitSet rows = new BitSet();
        designs.forEach((role, design) -> {
            if (kind.test(role)) {
                rows.or(design.unpredictable(frame));
            }
        });
        return rows;
    }

    /** Returns the marked animals as a simulation would follow them, if there are any. */
    @Nullable
    FollowUp followUp() {
        if (collars == null) {
            return null;
        }
        Collars followed = collars.followed(
                intervals -> unpredictable(role -> role == Role.OMEGA || role == Role.OMEGA_KF, intervals));
        return new FollowUp(followed, markedSurvival(followed));
    }

    /** Returns the chains of another timeline of the same sites, with the levels and scaling of the likelihood's. */
    CountChains chains(Timeline other) {
        return chains(
                other,
                role -> role == Role.P
                        ? design(role).predictor()
                        : design(role).predictor(role.isInitial() ? other.starts() : other.intervals()));
    }

    private CountChains chains(Timeline timeline, Function<Role, Predictor> predictors) {
        CountObservations observations = survey.observations(timeline);
        CountChains chains = new CountChains(
                observations,
                initialLaw(predictors),
                transition(timeline, observations.intervals(), predictors),
                predictors.apply(Role.P),
                coefficients.names().size());
        if (!specification.isDesign()) {
            Feasibility.firstConflict(chains).ifPresent(conflict -> {
                throw new InputException(place(timeline, conflict.step(), conflict.visit()) + ": this is impossible: "
                        + conflict.cause() + ". Correct the data or the fixed values.");
            });
        }
        return chains;
    }

    /** Returns the line of a visit, or of a step if the visit is negative, with its site and period. */
    String place(Timeline timeline, int step, int visit) {
        return visit < 0
                ? timeline.place(step)
                : survey.visits().location(visit) + " (" + timeline.describe(step) + ")";
    }

    private InitialLaw initialLaw(Function<Role, Predictor> of) {
        return switch (specification.initial()) {
            case POISSON -> new InitialLaw.Poisson(of.apply(Role.LAMBDA));
            case NEGBIN -> new InitialLaw.NegativeBinomial(of.apply(Role.LAMBDA), of.apply(Role.ALPHA));
            case ZIP -> new InitialLaw.ZeroInflated(of.apply(Role.LAMBDA), of.apply(Role.PSI));
            case SCALE -> new InitialLaw.Reciprocal();
        };
    }

    private Transition transition(Timeline timeline, int intervals, Function<Role, Predictor> of) {
        Supplier<Predictor> iota = () -> specification.immigration()
                ? of.apply(Role.IOTA)
                : Predictor.constant(intervals, Double.NEGATIVE_INFINITY);
        return switch (specification.dynamics()) {
            case CONSTANT -> new Transition.Constant(of.apply(Role.OMEGA), of.apply(Role.GAMMA));
            case NOTREND ->
                new Transition.Stationary(
                        of.apply(Role.OMEGA), design(Role.LAMBDA).predictor(timeline.startsByInterval()));
            case AUTOREG -> new Transition.Branching(of.apply(Role.OMEGA), of.apply(Role.GAMMA), iota.get());
            case TREND -> new Transition.Exponential(of.apply(Role.GAMMA), iota.get());
            case RICKER ->
                new Transition.Regulated(
                        Transition.Crowding.LINEAR, of.apply(Role.GAMMA), of.apply(Role.OMEGA), iota.get());
            case GOMPERTZ ->
                new Transition.Regulated(
                        Transition.Crowding.LOGARITHMIC, of.apply(Role.GAMMA), of.apply(Role.OMEGA), iota.get());
        };
    }

    /**
     * Returns the largest abundance that the data prove.
     *
     * @param bound the K that it must not exceed
     */
    public int largestFloor(Timeline timeline, CountObservations data, int bound) {
        int highest = 0;
        for (int step = 1; step < data.steps(); step++) {
            highest = data.floor(step) > data.floor(highest) ? step : highest;
        }
        int floor = data.steps() == 0 ? 0 : data.floor(highest);
        if (floor > bound) {
            int removed = data.removed(highest);
            int visit = IntStream.range(data.firstVisit(highest), data.firstVisit(highest + 1))
                    .filter(i -> data.count(i) + removed == floor)
                    .findFirst()
                    .orElse(-1);
            String proof = visit < 0
                    ? "the " + removed + " marked are"
                    : removed == 0
                            ? "the count of " + floor + " is"
                            : "the count of " + (floor - removed) + " and the " + removed + " marked are";
            throw new InputException(place(timeline, highest, visit) + ": " + proof + " above K = " + bound
                    + (bound == Bound.LIMIT
                            ? ", the largest abundance that Muster can handle. Check the number."
                            : ", the upper bound on abundance. Raise K well above " + floor
                                    + ", or leave it out to have it chosen."));
        }
        return floor;
    }
}
