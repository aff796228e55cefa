package org.muster.models.internal.capture.family;

import static org.muster.models.internal.capture.family.CaptureOptions.CLASSES;
import static org.muster.models.internal.capture.family.CaptureOptions.CONDITIONAL;
import static org.muster.models.internal.capture.family.CaptureOptions.DRIFTING;
import static org.muster.models.internal.capture.family.CaptureOptions.EMIGRATION;
import static org.muster.models.internal.capture.family.CaptureOptions.GRID;
import static org.muster.models.internal.capture.family.CaptureOptions.HETEROGENEITY;
import static org.muster.models.internal.capture.family.CaptureOptions.INTERVALS;
import static org.muster.models.internal.capture.family.CaptureOptions.LAW;
import static org.muster.models.internal.capture.family.CaptureOptions.OCCASIONS;
import static org.muster.models.internal.capture.family.CaptureOptions.PER_CAPITA;
import static org.muster.models.internal.capture.family.CaptureOptions.POPULATION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.Dataset;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.Occasions;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.data.internal.histories.OccasionRows;
import org.muster.models.Coding;
import org.muster.models.Model;
import org.muster.models.Predictions;
import org.muster.models.Specification;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.CapturePredictions.Layout;
import org.muster.models.capture.DriftLaw;
import org.muster.models.capture.Emigration;
import org.muster.models.capture.Heterogeneity;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.drift.DriftProcess;
import org.muster.models.internal.capture.drift.Measurements;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.parameters.CaptureOutcomeLayout;
import org.muster.models.internal.capture.parameters.CovariateLookup;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.design.ParameterFormulas;
import org.muster.models.internal.spec.ModelFamily;
import org.muster.models.internal.spec.ModelOption;

/** A family of models of capture histories. Each gives its matrices, and overrides whatever else sets it apart. */
public abstract class CaptureFamily implements ModelFamily {
    private final String name;
    private final String meaning;
    private final Protocol protocol;
    private final List<ModelOption> accepted;

    /**
     * Declares a family.
     *
     * @param meaning what follows its name in a heading
     * @param accepted the options that it takes besides the intervals and the occasions' covariates
     */
    CaptureFamily(String name, String meaning, Protocol protocol, ModelOption... accepted) {
        this.name = name;
        this.meaning = meaning;
        this.protocol = protocol;
        this.accepted = List.of(accepted);
    }

    /** Returns its states, parameters and matrices in a study that has these strata and occasions. */
    abstract ModelStructure structure(List<String> strata, PrimaryPeriods periods, CaptureOptions options);

    /** The same, for a family whose states depend on the data, or on measurements that were simulated with them. */
    ModelStructure structure(CaptureData data, CaptureOptions options, @Nullable Measurements simulated) {
        return structure(data.strata(), data.times().periods(), options);
    }

    /** Returns the times of the occasions, after checking that they suit it. */
    OccasionTimes times(Alphabet alphabet, List<Double> intervals) {
        return new OccasionTimes(alphabet, intervals, false);
    }

    /** Returns what the likelihood conditions on. It is part of the data's hash, so these words can never change. */
    public String conditionedOn(CaptureOptions options) {
        return "first capture";
    }

    /** Returns how to get a parameter that the model lacks, or an empty string. */
    String hint(String parameter) {
        return parameter.equals("Psi") && !protocol.isLiveAndDead()
                ? "It needs a model with strata, and histories that have more than one."
                : "";
    }

    /** Returns the default, if it takes that option. */
    Emigration defaultEmigration() {
        return Emigration.RANDOM;
    }

    /** Returns whether the classic tests of fit for its protocol hold, provided that there is only one stratum. */
    public boolean hasContingencyTests() {
        return protocol.isLiveAndDead() && protocol != Protocol.KNOWN_FATES;
    }

    public final Protocol protocol() {
        return protocol;
    }

    @Override
    public final String name() {
        return name;
    }

    public final String meaning() {
        return meaning;
    }

    @Override
    public String title() {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1) + " model";
    }

    @Override
    public AbundanceKind abundance() {
        return AbundanceKind.NONE;
    }

    @Override
    public final String study() {
        return protocol.isMarkedOnce()
                ? "animals caught once"
                : protocol.isLiveAndDead() ? "live and dead encounters" : "live captures";
    }

    @Override
    public final Class<? extends Dataset> dataType() {
        return Histories.class;
    }

    @Override
    public final boolean hasStrata() {
        return protocol.hasStrata();
    }

    @Override
    public final List<ModelOption> options() {
        return CaptureOptions.ALL;
    }

    @Override
    public final Specification withDefaults(Specification specification) {
        var given = new CaptureOptions(specification);
        Specification full = Specification.of(name)
                .withFormulas(specification.formulas().toArray(String[]::new))
                .withFixes(specification.fixes().toArray(String[]::new));
        for (ModelOption option : options()) {
            boolean isUnit = option.equals(INTERVALS)
                    && INTERVALS.numbersIn(specification).stream().allMatch(length -> length == 1);
            Object value = given.has(option) && !isUnit
                    ? specification.options().get(option.name())
                    : defaultOf(option, given);
            full = value == null ? full : full.with(option.name(), value);
        }
        return full;
    }

    private @Nullable Object defaultOf(ModelOption option, CaptureOptions given) {
        return switch (option.name()) {
            case "occasions" -> false;
            case "conditional" -> accepted.contains(option) ? false : null;
            case "emigration" -> accepted.contains(option) ? defaultEmigration() : null;
            case "heterogeneity" -> accepted.contains(option) ? given.heterogeneity() : null;
            case "classes" -> given.heterogeneity() == Heterogeneity.MIXTURE ? given.classes() : null;
            case "law" -> given.has(DRIFTING) ? given.law() : null;
            default -> null;
        };
    }

    @Override
    public final List<ModelOption> storedOptions(Specification specification) {
        var options = new CaptureOptions(specification);
        List<ModelOption> stored = new ArrayList<>(List.of(INTERVALS, POPULATION, EMIGRATION, OCCASIONS));
        stored.addAll(options.has(PER_CAPITA) ? List.of(PER_CAPITA) : List.of());
        stored.addAll(options.has(DRIFTING) ? List.of(DRIFTING, LAW, GRID) : List.of());
        Stream.of(HETEROGENEITY, CLASSES, CONDITIONAL)
                .filter(accepted::contains)
                .forEach(stored::add);
        return stored;
    }

    @Override
    public final String describe(Specification specification) {
        var options = new CaptureOptions(withDefaults(specification));
        String likelihood = options.has(CONDITIONAL) ? ", conditional likelihood" : ", full likelihood";
        return name + ": " + meaning + (accepted.contains(CONDITIONAL) ? likelihood : "") + options.inWords();
    }

    @Override
    public final List<String> samplingWarnings(Specification specification) {
        return new CaptureOptions(specification).heterogeneity() == Heterogeneity.MIXTURE
                ? List.of(
                        "The classes of a mixture can swap numbers between draws and chains, which blurs p and pi of each"
                                + " class but not N. To keep them apart, give a prior such as ‹prior 'p:mixture2=normal(2,0.7)'›.")
                : List.of();
    }

    @Override
    public final Model build(Specification specification, List<Dataset> data, List<Coding> codings, boolean isDesign) {
        CaptureModel.Builder builder = switch (data.isEmpty() ? null : data.getFirst()) {
            case Histories histories when data.size() == 1 -> CaptureModel.from(specification, histories);
            case Histories histories
            when data.size() == 2 && data.getLast() instanceof Occasions occasions ->
                CaptureModel.from(specification, histories).occasions(occasions);
            case null, default -> throw new InputException(name + " needs capture histories, and then any occasions.");
        };
        return builder.codings(codings).build();
    }

    /** Refuses the options that it has no use for, and names those of the families that take them. */
    public final void check(CaptureOptions options) {
        refuse(DRIFTING, "can have a drifting covariate. Leave it out.", options);
        refuse(EMIGRATION, "%s emigration. Leave it out.", options);
        refuse(HETEROGENEITY, "%s heterogeneity and classes. Leave them out.", options);
        refuse(CLASSES, "%s heterogeneity and classes. Leave them out.", options);
        refuse(CONDITIONAL, "%s the choice of a conditional likelihood. Leave it out.", options);
        refuse(PER_CAPITA, "%s per-capita births. Leave them out.", options);
        refuse(POPULATION, "%s populations. In the others, use that column in the formulas.", options);
        options.check();
    }

    private void refuse(ModelOption option, String predicate, CaptureOptions options) {
        if (options.has(option) && !accepted.contains(option)) {
            List<String> owners = CaptureFamilies.ALL.stream()
                    .filter(family -> family.accepted.contains(option))
                    .sorted(Comparator.comparing(family -> family.protocol.isLiveAndDead()))
                    .map(CaptureFamily::name)
                    .toList();
            String others = String.join(", ", owners.subList(0, owners.size() - 1));
            throw new InputException(
                    others.isEmpty()
                            ? "Only the " + owners.getLast() + " model " + predicate.formatted("has")
                            : "Only the " + others + " and " + owners.getLast() + " models "
                                    + predicate.formatted("have"));
        }
    }

    /**
     * Applies a specification to histories, and to the measurements of any drifting covariate if those were simulated.
     */
    public final CompiledModel compile(
            Specification specification,
            Alphabet alphabet,
            @Nullable Occasions occasions,
            List<Coding> codings,
            @Nullable Measurements simulated) {
        ParameterFormulas formulas =
                new ParameterFormulas(specification.formulas(), specification.fixes()).withCodings(codings);
        OccasionTimes times = times(alphabet, INTERVALS.numbersIn(specification));
        HistoryRows histories = alphabet.histories();
        var covariates =
                new CovariateLookup(histories.table(), occasions == null ? null : OccasionRows.of(occasions), times);
        var data = new CaptureData(
                alphabet, times, covariates, POPULATION.textIn(specification).orElse(null));
        var structure = structure(data, new CaptureOptions(withDefaults(specification)), simulated);
        formulas.requireAmong(
                structure.parameters().stream().map(ParameterSpec::name).toList(), this::hint);
        return new CompiledModel(data, structure, formulas, false);
    }

    @Override
    public final Predictions predictions(
            Specification specification, List<Coding> codings, int occasions, List<String> strata) {
        List<Double> given = INTERVALS.numbersIn(specification);
        // A live and dead model has one more interval, after its last occasion.
        List<Double> intervals =
                given.isEmpty() ? Collections.nCopies(occasions - 1, 1.0) : given.subList(0, occasions - 1);
        // A result does not say which covariates are the occasions', but the column of populations is not one.
        Predicate<String> mayBeOfOccasions = column -> OCCASIONS.isSetIn(specification)
                && !POPULATION.textIn(specification).equals(Optional.of(column));
        return predictions(specification, codings, new Layout(strata, intervals, mayBeOfOccasions));
    }

    /** Restores the predictions of a model of which only the heterogeneity, fixes, codings and layout need be known. */
    public final Predictions predictions(Specification specification, List<Coding> codings, Layout layout) {
        // These have every parameter between them, and one that the model lacked has neither a coding nor a fix.
        var options = new CaptureOptions(specification)
                .with(EMIGRATION, Emigration.MARKOV)
                .with(CONDITIONAL, false);
        options.check();
        Stream<ParameterSpec> own = Stream.of(false, true)
                .map(isPerCapita -> options.with(PER_CAPITA, isPerCapita))
                .flatMap(each ->
                        structure(layout.strata(), new PrimaryPeriods(layout.intervals()), each).parameters().stream());
        Stream<ParameterSpec> ofDrift = Arrays.stream(DriftLaw.values())
                .filter(_ -> accepted.contains(DRIFTING))
                .flatMap(law -> DriftProcess.of(law).parameters(new double[3]).stream());
        Map<String, ParameterSpec> byName = new LinkedHashMap<>();
        Stream.concat(own, ofDrift).forEach(spec -> byName.putIfAbsent(spec.name(), spec));
        return CaptureOutcomeLayout.predictions(byName.values(), layout, codings, specification.fixes());
    }
}
