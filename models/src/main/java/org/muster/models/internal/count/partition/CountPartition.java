package org.muster.models.internal.count.partition;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.counts.PanelSummary;
import org.muster.hmm.Engine;
import org.muster.models.Specification;
import org.muster.models.internal.count.CompiledCountModel;
import org.muster.models.internal.count.CountLikelihood;
import org.muster.models.internal.count.CountMoments;
import org.muster.models.internal.count.CountParameter;
import org.muster.models.internal.count.CountSpecification;
import org.muster.models.internal.count.TruncatedChains;
import org.muster.models.internal.count.UsableCounts;
import org.muster.models.internal.count.abundance.AbundanceSmoother;
import org.muster.models.internal.count.abundance.SmoothedAbundance;
import org.muster.models.internal.design.ColumnSums;
import org.muster.models.internal.design.PartialCoding;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.panel.Timeline;

/** Some of a study's sites, each whole, in the process that computes with them. It serves one task at a time. */
public final class CountPartition implements AutoCloseable {
    private final CountRows rows;
    private final Engine engine;

    /** What owns the loaded chains, and its fork at the K that was last asked for. */
    private @Nullable CountLikelihood loaded;

    private @Nullable CountLikelihood latest;

    public CountPartition(CountRows rows, Engine engine) {
        this.rows = rows;
        this.engine = engine;
    }

    public PanelSummary sketch(Specification specification) {
        return PanelSummary.of(
                rows.panel(), PartitionedModel.parse(specification, Map.of()).variables());
    }

    public Map<CountParameter, PartialCoding> drafts(Specification specification, PanelSummary whole) {
        CountSpecification parsed = PartitionedModel.parse(specification, Map.of());
        return byParameter(parsed, whole, (parameter, frame) -> PartialCoding.of(parsed.parameter(parameter), frame));
    }

    public Map<CountParameter, PartialCoding> fill(
            Specification specification, PanelSummary whole, Map<CountParameter, PartialCoding> drafts) {
        CountSpecification parsed = PartitionedModel.parse(specification, Map.of());
        return byParameter(
                parsed,
                whole,
                (parameter, frame) ->
                        Objects.requireNonNull(drafts.get(parameter)).withCellsOf(parsed.parameter(parameter), frame));
    }

    private Map<CountParameter, PartialCoding> byParameter(
            CountSpecification parsed,
            PanelSummary whole,
            BiFunction<CountParameter, ModelFrame, PartialCoding> drafter) {
        UsableCounts usable = new UsableCounts(rows.within(whole), parsed.parameter(CountParameter.P), parsed.start());
        Timeline timeline = usable.observed();
        Map<CountParameter, PartialCoding> drafts = new EnumMap<>(CountParameter.class);
        parsed.parameters()
                .forEach(parameter ->
                        drafts.put(parameter, drafter.apply(parameter, usable.frame(parameter, timeline))));
        return drafts;
    }

    public synchronized PartitionSummary load(
            Specification specification, PanelSummary whole, Map<CountParameter, PartialCoding> drafts) {
        close();
        CompiledCountModel compiled =
                new CompiledCountModel(PartitionedModel.parse(specification, drafts), rows.within(whole), null);
        Integer given = compiled.specification.bound().orElse(null);
        int floor = compiled.largestFloor(
                compiled.timeline, compiled.sites.observations(), given == null ? TruncatedChains.MAX_BOUND : given);
        CountLikelihood likelihood = CountLikelihood.load(
                compiled, engine, given == null ? TruncatedChains.initialBound(floor) : given, given != null);
        loaded = likelihood;
        Map<CountParameter, ColumnSums> sums = new EnumMap<>(CountParameter.class);
        compiled.specification
                .parameters()
                .forEach(parameter ->
                        sums.put(parameter, compiled.design(parameter).sums()));
        return new PartitionSummary(
                compiled.timeline.chains(),
                floor,
                sums,
                new CountMoments(compiled.sites.observations()),
                compiled.counts.screening(),
                compiled.coefficients.formulaWarnings(),
                rows.warnings());
    }

    public synchronized boolean isLoaded() {
        return loaded != null;
    }

    /** Returns what the likelihood gives at some K. */
    public synchronized <T> T at(int bound, Function<CountLikelihood, T> use) {
        CountLikelihood likelihood = latest;
        if (likelihood == null || likelihood.sites.bound() != bound) {
            closeLatest();
            likelihood = Objects.requireNonNull(loaded).fork(engine.threads(), bound);
            latest = likelihood;
        }
        return use.apply(likelihood);
    }

    /** Returns the gradient, and after it the value. */
    public double[] gradientAndValue(int bound, double[] coefficients) {
        double[] gradient = new double[coefficients.length];
        double value = at(bound, likelihood -> likelihood.valueAndGradient(coefficients, gradient));
        double[] both = Arrays.copyOf(gradient, gradient.length + 1);
        both[gradient.length] = value;
        return both;
    }

    public SmoothedAbundance smooth(int bound, double[] coefficients) {
        return at(bound, likelihood -> {
            try (AbundanceSmoother smoother = new AbundanceSmoother(likelihood)) {
                return smoother.smooth(coefficients);
            }
        });
    }

    private void closeLatest() {
        try (var _ = latest) {
            latest = null;
        }
    }

    @Override
    public synchronized void close() {
        try (var _ = loaded) {
            loaded = null;
            closeLatest();
        }
    }
}
