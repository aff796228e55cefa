package org.muster.analysis.internal.estimate;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.inference.Summary;
import org.muster.models.internal.LazyList;

/** As many draws from each chain, evenly spaced. They are numbered from 0, one chain after another. */
public final class ThinnedDraws {
    /** The file with each draw of each total. */
    public static final String TOTALS_FILE = "total-draws.csv";

    private final int chains;
    private final int length;
    private final int kept;
    private final List<double[]> draws;

    /**
     * Keeps at most so many draws, unless that is less than one from each chain.
     *
     * @param pooled every draw, one chain after another
     */
    public ThinnedDraws(List<double[]> pooled, int chains, int most) {
        this.chains = chains;
        length = pooled.size() / chains;
        kept = Math.clamp(most / chains, 1, length);
        draws = IntStream.range(0, chains * kept)
                .mapToObj(draw -> pooled.get(draw / kept * length + iteration(draw)))
                .toList();
    }

    private int iteration(int draw) {
        return (int) ((long) (draw % kept) * length / kept);
    }

    public List<double[]> draws() {
        return draws;
    }

    /** A value that each draw has. Its summary takes several sorts, so it is worked out when it is first needed. */
    public final class Quantity<L> {
        private final L label;
        private final IntToDoubleFunction value;
        private @Nullable Summary summary;

        private Quantity(L label, IntToDoubleFunction value) {
            this.label = label;
            this.value = value;
        }

        public L label() {
            return label;
        }

        public double mean() {
            return IntStream.range(0, draws.size()).mapToDouble(value).average().orElseThrow();
        }

        public Summary summary() {
            if (summary == null) {
                summary = Summary.of(
                        IntStream.range(0, chains).mapToObj(this::ofChain).toArray(double[][]::new));
            }
            return summary;
        }

        private double[] ofChain(int chain) {
            return IntStream.range(chain * kept, (chain + 1) * kept)
                    .mapToDouble(value)
                    .toArray();
        }
    }

    public <L> Quantity<L> quantity(L label, IntToDoubleFunction value) {
        return new Quantity<>(label, value);
    }

    /**
     * Returns a table with a row for each draw of each of some quantities.
     *
     * @param labels adds the columns that say which quantity is meant
     */
    public <L> OutputTable<?> table(
            List<Quantity<L>> quantities, BiConsumer<OutputTable<Integer>, Function<Integer, L>> labels) {
        int size = draws.size();
        var table = new OutputTable<>(LazyList.of(Math.multiplyExact(quantities.size(), size), row -> row))
                .column("chain", row -> Value.of(row % size / kept + 1L))
                .column("iteration", row -> Value.of(iteration(row % size) + 1L));
        labels.accept(table, row -> quantities.get(row / size).label);
        return table.column(
                "value", row -> Value.plain(quantities.get(row / size).value.applyAsDouble(row % size)));
    }
}
