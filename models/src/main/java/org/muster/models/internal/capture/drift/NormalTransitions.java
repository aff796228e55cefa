package org.muster.models.internal.capture.drift;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.SizeLimits;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.parameters.CovariatePatterns;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;
import org.muster.models.internal.capture.parameters.JointFactor;
import org.muster.models.internal.capture.parameters.ParameterRows;
import org.muster.models.internal.capture.parameters.ParameterSpec;

/**
 * The normal densities of a covariate's steps, by origin and then destination. Each end is a measurement or a whole
 * grid. Steps onto the grid are scaled to sum to 1, so no animal is lost off its ends.
 */
record NormalTransitions(DriftingCovariate covariate, boolean fromMeasured, boolean toMeasured) implements JointFactor {
    /** A law, by its position, and the values at either end, which are NaN for the grid. */
    private record Group(int law, double from, double to) {}

    private int destinations() {
        return toMeasured ? 1 : covariate.points();
    }

    @Override
    public int size() {
        return (fromMeasured ? 1 : covariate.points()) * destinations();
    }

    @Override
    public Uses open(Function<ParameterSpec, CovariatePatterns> patterns, OccasionTimes times) {
        return new Steps(covariate.parameters().stream().map(patterns).toList(), times);
    }

    private final class Steps implements Uses {
        private final List<CovariatePatterns> patterns;
        private final OccasionTimes times;
        private final Map<QuadraticLogDensity.Law, Integer> laws = new LinkedHashMap<>();
        private final Map<Group, Integer> groups = new LinkedHashMap<>();

        Steps(List<CovariatePatterns> patterns, OccasionTimes times) {
            this.patterns = patterns;
            this.times = times;
        }

        @Override
        public int add(History history, int occasion) {
            int row = history.row();
            List<Integer> rows = patterns.stream()
                    .map(each -> each.add(row, history.first(), occasion, 0, history.weight()))
                    .toList();
            var group = new Group(
                    laws.computeIfAbsent(new QuadraticLogDensity.Law(rows, times.length(occasion)), _ -> laws.size()),
                    fromMeasured ? covariate.measurements().at(row, occasion) : Double.NaN,
                    toMeasured ? covariate.measurements().at(row, occasion + 1) : Double.NaN);
            return groups.computeIfAbsent(group, _ -> groups.size());
        }

        @Override
        public CellSource source(Map<ParameterSpec, ParameterRows> rows, ImpliedCoefficients implied) {
            long count = (long) groups.size() * size();
            SizeLimits.requireSteps(covariate.measurements().name(), count);
            var quadratics = new QuadraticLogDensity(
                    covariate.law(),
                    covariate.parameters().stream()
                            .map(spec -> Objects.requireNonNull(rows.get(spec)).predictor())
                            .toList(),
                    List.copyOf(laws.keySet()),
                    covariate.grid().centre());
            int first = implied.add(QuadraticLogDensity.TERMS * laws.size(), () -> quadratics);
            List<Group> all = List.copyOf(groups.keySet());
            int[] columns = IntStream.range(0, Math.toIntExact(count))
                    .map(row -> QuadraticLogDensity.TERMS * all.get(row / size()).law)
                    .toArray();
            // What does not depend on the destination cancels when a row is scaled.
            int needed = toMeasured ? QuadraticLogDensity.TERMS : QuadraticLogDensity.TERMS_OF_DESTINATION;
            List<Term> terms = IntStream.range(0, needed)
                    .mapToObj(term -> new Term(first + term, columns, monomials(term, all, columns.length)))
                    .toList();
            var predictor = new Predictor(columns.length, null, terms);
            return toMeasured
                    ? new CellSource.Exponential(predictor)
                    : new CellSource.Softmax(predictor, destinations());
        }

        private double[] monomials(int term, List<Group> all, int count) {
            CovariateGrid grid = covariate.grid();
            double[] values = new double[count];
            Arrays.setAll(values, row -> {
                Group group = all.get(row / size());
                double from = fromMeasured ? group.from : grid.value(row % size() / destinations());
                double to = toMeasured ? group.to : grid.value(row % destinations());
                return QuadraticLogDensity.monomial(term, from - grid.centre(), to - grid.centre());
            });
            return values;
        }
    }
}
