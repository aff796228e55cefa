package org.muster.models.internal.count.partition;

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
import org.muster.models.internal.count.CountParameter;
import org.muster.models.internal.count.CountSpecification;
import org.muster.models.internal.count.MomentEstimates;
import org.muster.models.internal.count.NMixtureFamily;
import org.muster.models.internal.count.TruncatedChains;
import org.muster.models.internal.count.abundance.SmoothedAbundance;
import org.muster.models.internal.count.partition.Partitions.Task;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.design.PartialCoding;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.panel.PeriodGaps;
import org.muster.models.internal.posterior.MarginalPosterior;
import org.muster.models.nmix.Initial;

/**
 * An N-mixture model of counts that are in partitions. It is the model that all of them would give together, but holds
 * no row.
 *
 * <p>The partitions agree in four rounds: on a {@link PanelSummary} of the data, on levels and scaling, on the columns
 * of each design, and once they are loaded, on the {@link PartitionSummary} from which K, the starts, the basis and the
 * default priors follow.
 */
public final class PartitionedModel {
    final Partitions partitions;
    final ModelCoefficients coefficients = new ModelCoefficients();
    final List<double[]> starts;
    final boolean isBoundFixed;
    private final int bound;
    private final PartitionSummary summary;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Has the partitions agree and load.
     *
     * @throws InputException if the choices do not fit each other or the data
     */
    public PartitionedModel(Specification specification, String source, Partitions partitions) {
        requireSuitable(specification);
        this.partitions = partitions;
        PanelSummary sketch = partitions.run(partition -> partition.sketch(specification)).stream()
                .reduce(PanelSummary::plus)
                .orElseThrow(() -> new InputException(source + " has no rows."));
        PeriodGaps.check(source, sketch.linesByPeriod()).ifPresent(warnings::add);
        Map<CountParameter, PartialCoding> levels =
                sum(partitions.run(partition -> partition.drafts(specification, sketch)), PartialCoding::plus);
        Map<CountParameter, PartialCoding> drafts = sum(
                partitions.run(partition -> partition.fill(specification, sketch, levels)), PartialCoding::plusCells);
        CountSpecification parsed = parse(specification, drafts);
        summary = partitions.prepare(partition -> partition.load(specification, sketch, drafts)).stream()
                .reduce(PartitionSummary::plus)
                .orElseThrow();
        summary.screening().requireCounts();
        for (CountParameter parameter : parsed.parameters()) {
            coefficients
                    .add(parsed.parameter(parameter), parameter.meaning(parsed.dynamics()), new NoRows(sketch))
                    .useSums(Objects.requireNonNull(summary.sums().get(parameter)));
        }
        starts = new MomentEstimates(parsed, summary.moments()).startingPoints(coefficients);
        isBoundFixed = parsed.bound().isPresent();
        bound = parsed.bound().orElse(TruncatedChains.initialBound(summary.floor()));
        List.of(summary.ofAny(), summary.screening().warnings(), SimilarLabels.in(codings()), summary.ofEvery())
                .forEach(warnings::addAll);
    }

    /** Refuses choices that do not fit each other, or that need all the data in one place. */
    public static CountSpecification requireSuitable(Specification specification) {
        if (!specification.family().equals(NMixtureFamily.NAME) || NMixtureFamily.FATES.isSetIn(specification)) {
            throw new InputException("Only nmix models without fates can be partitioned. Fit this one on one machine.");
        }
        CountSpecification parsed = parse(specification, Map.of());
        parsed.parameters()
                .forEach(parameter -> PartialCoding.requirePartitionable(
                        parsed.parameter(parameter).formula()));
        if (parsed.initial() == Initial.SCALE && parsed.bound().isEmpty()) {
            throw new InputException(
                    "The scale distribution is spread over 0 to K, so with partitioned data it needs a K. Give one.");
        }
        return parsed;
    }

    /** Parses a specification, with any codings that the partitions have agreed on. */
    static CountSpecification parse(Specification specification, Map<CountParameter, PartialCoding> drafts) {
        var plain = CountSpecification.of(specification, List.of(), false);
        List<Coding> codings = drafts.entrySet().stream()
                .flatMap(entry -> entry.getValue().coding(plain.parameter(entry.getKey())).stream())
                .toList();
        return CountSpecification.of(specification, codings, false);
    }

    private static Map<CountParameter, PartialCoding> sum(
            List<Map<CountParameter, PartialCoding>> byPartition, BinaryOperator<PartialCoding> sum) {
        return byPartition.stream()
                .reduce((some, others) -> PartitionSummary.byParameter(some, others, sum))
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
        return summary.sites();
    }

    public Likelihood likelihood() {
        return new PartitionedLikelihood(this, bound);
    }

    public Posterior posterior(Priors priors) {
        return new MarginalPosterior(new PartitionedLikelihood(this, bound), coefficients, priors);
    }

    /**
     * Returns the task that smooths a partition's abundances, at a K that suits them. Its result stays there.
     */
    public Task<SmoothedAbundance> smoothing(double[] point) {
        CoefficientArrays.requireFinite(point, coefficientNames().size());
        double[] copy = point.clone();
        int first = bound;
        return partition -> partition.smooth(first, copy);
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
