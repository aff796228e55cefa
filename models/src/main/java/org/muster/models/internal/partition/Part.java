package org.muster.models.internal.partition;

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
import org.muster.models.internal.design.ColumnSums;
import org.muster.models.internal.design.PartialCoding;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.nmix.Bound;
import org.muster.models.internal.nmix.CountMoments;
import org.muster.models.internal.nmix.CountSpecification;
import org.muster.models.internal.nmix.CountTerm;
import org.muster.models.internal.nmix.Projection;
import org.muster.models.internal.nmix.Role;
import org.muster.models.internal.nmix.Smoothed;
import org.muster.models.internal.nmix.Structure;
import org.muster.models.internal.nmix.Survey;
import org.muster.models.internal.panel.Timeline;

/** Some of a study's sites, each whole, in the process that computes with them. It serves one question at a time. */
public final class Part implements AutoCloseable {
    private final CountRows rows;
    private final Engine engine;

    /** What owns the loaded chains, and its fork at the K that was last asked for. */
    private @Nullable CountTerm loaded;

    private @Nullable CountTerm latest;

    public Part(CountRows rows, Engine engine) {
        this.rows = rows;
        this.engine = engine;
    }

    public PanelSummary sketch(Specification specification) {
        return PanelSummary.of(
                rows.panel(), PartitionedModel.parse(specification, Map.of()).variables());
    }

    public Map<Role, PartialCoding> drafts(Specification specification, PanelSummary whole) {
        CountSpecification parsed = PartitionedModel.parse(specification, Map.of());
        return byRole(parsed, whole, (role, frame) -> PartialCoding.of(parsed.parameter(role), frame));
    }

    public Map<Role, PartialCoding> fill(
            Specification specification, PanelSummary whole, Map<Role, PartialCoding> drafts) {
        CountSpecification parsed = PartitionedModel.parse(specification, Map.of());
        return byRole(
                parsed,
                whole,
                (role, frame) -> Objects.requireNonNull(drafts.get(role)).withCellsOf(parsed.parameter(role), frame));
    }

    private Map<Role, PartialCoding> byRole(
            CountSpecification parsed, PanelSummary whole, BiFunction<Role, ModelFrame, PartialCoding> drafter) {
        Survey survey = new Survey(rows.within(whole), parsed.parameter(Role.P), parsed.start());
        Timeline timeline = survey.observed();
        Map<Role, PartialCoding> drafts = new EnumMap<>(Role.class);
        parsed.roles().forEach(role -> drafts.put(role, drafter.apply(role, survey.frame(role, timeline))));
        return drafts;
    }

    public synchronized Totals load(Specification specification, PanelSummary whole, Map<Role, PartialCoding> drafts) {
        close();
        Structure structure = new Structure(PartitionedModel.parse(specification, drafts), rows.within(whole), null);
        Integer given = structure.specification.bound().orElse(null);
        int floor = structure.largestFloor(
                structure.timeline, structure.sites.observations(), given == null ? Bound.LIMIT : given);
        CountTerm term =
                CountTerm.load(structure, engine, given == null ? Bound.firstGuess(floor) : given, given != null);
        loaded = term;
        Map<Role, ColumnSums> sums = new EnumMap<>(Role.class);
        structure
                .specification
                .roles()
                .forEach(role -> sums.put(role, structure.design(role).sums()));
        return new Totals(
                structure.timeline.chains(),
                floor,
                sums,
                new CountMoments(structure.sites.observations()),
                structure.survey.remarks(),
                structure.coefficients.formulaWarnings(),
                rows.warnings());
    }

    public synchronized boolean isLoaded() {
        return loaded != null;
    }

    /** Returns what the likelihood gives at some K. */
    public synchronized <T> T at(int bound, Function<CountTerm, T> use) {
        CountTerm term = latest;
        if (term == null || term.sites.bound() != bound) {
            closeLatest();
            term = Objects.requireNonNull(loaded).fork(engine.threads(), bound);
            latest = term;
        }
        return use.apply(term);
    }

    /** Returns the gradient, and after it the value. */
    public double[] gradientAndValue(int bound, double[] coefficients) {
        double[] gradient = new double[coefficients.length];
        double value = at(bound, term -> term.valueAndGradient(coefficients, gradient));
        double[] both = Arrays.copyOf(gradient, gradient.length + 1);
        both[gradient.length] = value;
        return both;
    }

    public Smoothed smooth(int bound, double[] coefficients) {
        return at(bound, term -> {
            try (Projection projection = new Projection(term)) {
                return projection.smooth(coefficients);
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
