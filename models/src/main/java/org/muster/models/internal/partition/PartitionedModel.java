package org.muster.models.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.counts.PanelSummary;
import org.muster.data.internal.table.Variable;
import org.muster.models.Coding;
import org.muster.models.Likelihood;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.Specification;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.coding.SimilarLabels;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.design.PartialCoding;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.nmix.Bound;
import org.muster.models.internal.nmix.CountSpecification;
import org.muster.models.internal.nmix.NMixtureFamily;
import org.muster.models.internal.nmix.Role;
import org.muster.models.internal.nmix.Smoothed;
import org.muster.models.internal.nmix.Starts;
import org.muster.models.internal.panel.PeriodGaps;
import org.muster.models.internal.partition.Partitions.Question;
import org.muster.models.internal.posterior.MarginalPosterior;
import org.muster.models.nmix.Initial;

/**
 * An N-mixture model of counts that are in parts. It is the model that all of them would give together, but holds no
 * row.
 *
 * <p>The parts agree in four rounds: on a {@link PanelSummary} of the data, on levels and scaling, on the columns of each
 * design, and once they are loaded, on the {@link Totals} from which K, the starts, the basis and the default priors
 * follow.
 */
public final class PartitionedModel {
    final Partitions parts;
    final ModelCoefficients coefficients = new ModelCoefficients();
    final List<double[]> starts;
    final boolean isBoundFixed;
    private final int bound;
    private final Totals totals;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Has the parts agree and load.
     *
     * @throws InputException if the choices do not fit each other or the data
     */
    public PartitionedModel(Specification specification, String source, Partitions parts) {
        requireSuitable(specification);
        this.parts = parts;
        PanelSummary sketch = parts.ask(part -> part.sketch(specification)).stream()
                .reduce(PanelSummary::plus)
                .orElseThrow(() -> new InputException(source + " has no rows."));
        PeriodGaps.check(source, sketch.linesByPeriod()).ifPresent(warnings::add);
        Map<Role, PartialCoding> levels =
                sum(parts.ask(part -> part.drafts(specification, sketch)), PartialCoding::plus);
        Map<Role, PartialCoding> drafts =
                sum(parts.ask(part -> part.fill(specification, sketch, levels)), PartialCoding::plusCells);
        CountSpecification parsed = parse(specification, drafts);
        totals = parts.prepare(part -> part.load(specification, sketch, drafts)).stream()
                .reduce(Totals::plus)
                .orElseThrow();
        totals.remarks().requireCounts();
        for (Role role : parsed.roles()) {
            coefficients
                    .add(parsed.parameter(role), role.meaning(parsed.dynamics()), new NoRows(sketch))
                    .useSums(Objects.requireNonNull(totals.sums().get(role)));
        }
        starts = new Starts(parsed, totals.moments()).points(coefficients);
        isBoundFixed = parsed.bound().isPresent();
        bound = parsed.bound().orElse(Bound.firstGuess(totals.floor()));
        List.of(totals.ofAny(), totals.remarks().warnings(), SimilarLabels.in(codings()), totals.ofEvery())
                .forEach(warnings::addAll);
    }

    /** Refuses choices that do not fit each other, or that need all the data in one place. */
    public static CountSpecification requireSuitable(Specification specification) {
        if (!specification.family().equals(NMixtureFamily.NAME) || NMixtureFamily.FATES.isSetIn(specification)) {
            throw new InputException("Only nmix models without fates can be partitioned. Fit this one on one machine.");
        }
        CountSpecification parsed = parse(specification, Map.of());
        parsed.roles()
                .forEach(role -> PartialCoding.requirePartitionable(
                        parsed.parameter(role).formula()));
        if (parsed.initial() == Initial.SCALE && parsed.bound().isEmpty()) {
            throw new InputException(
                    "The scale distribution is spread over 0 to K, so with partitioned data it needs a K. Give one.");
        }
        return parsed;
    }

    /** Parses a specification, with any codings that the parts have agreed on. */
    static CountSpecification parse(Specification specification, Map<Role, PartialCoding> drafts) {
        var plain = CountSpecification.of(specification, List.of(), false);
        List<Coding> codings = drafts.entrySet().stream()
                .flatMap(entry -> entry.getValue().coding(plain.parameter(entry.getKey())).stream())
                .toList();
        return CountSpecification.of(specification, codings, false);
    }

    private static Map<Role, PartialCoding> sum(
            List<Map<Role, PartialCoding>> ofParts, BinaryOperator<PartialCoding> sum) {
        return ofParts.stream()
                .reduce((some, others) -> Totals.byRole(some, others, sum))
                .orElseThrow();
    }

    public List<String> coefficientNames() {
        return coefficients.names();
    }

    public List<Coding> codings() {
        return coefficients.codings();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the number of sites that have a count which the likelihood uses. */
    public long sites() {
        return totals.sites();
    }

    public Likelihood likelihood() {
        return new PartitionedTerm(this, bound);
    }

    public Posterior posterior(Priors priors) {
        return new MarginalPosterior(new PartitionedTerm(this, bound), coefficients, priors);
    }

    /**
     * Returns how to have a part find its sites' abundances, at a K that suits them. The answer stays where it is made.
     */
    public Question<Smoothed> smoothing(double[] point) {
        CoefficientArrays.requireFinite(point, coefficientNames().size());
        double[] copy = point.clone();
        int first = bound;
        return part -> part.smooth(first, copy);
    }

    /** The variables of a study, with none of its rows. */
    private record NoRows(PanelSummary sketch) implements ModelFrame {
        @Override
        public int rows() {
            return 0;
        }

        @Override
        public List<String> names() {
            return sketch.names();
        }

        @Override
        public @Nullable Variable variable(String name) {
            return sketch.emptyColumn(name);
        }

        @Override
        public String whyMissing(int row, String name) {
            throw new IndexOutOfBoundsException(row);
        }

        @Override
        public String location(int row) {
            throw new IndexOutOfBoundsException(row);
        }
    }
}
