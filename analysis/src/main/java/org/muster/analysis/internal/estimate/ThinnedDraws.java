package org.muster.analysis.internal.estimate;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;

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

    /** Returns the summary of a value that each draw has. */
    public LazySummary summary(IntToDoubleFunction value) {
        return new LazySummary(() -> IntStream.range(0, chains)
                .mapToObj(chain -> IntStream.range(chain * kept, (chain + 1) * kept)
                        .mapToDouble(value)
                        .toArray())
                .toArray(double[][]::new));
    }

    /** Starts a table with a row for each draw of each of some quantities. A row is the quantity and the draw. */
    public <Q> OutputTable<DrawOf<Q>> table(List<Q> quantities) {
        int size = draws.size();
        List<DrawOf<Q>> rows = new AbstractList<>() {
            @Override
            public DrawOf<Q> get(int index) {
                return new DrawOf<>(quantities.get(index / size), index % size);
            }

            @Override
            public int size() {
                return Math.multiplyExact(quantities.size(), size);
            }
        };
        return new OutputTable<>(rows)
                .column("chain", row -> Value.of(row.draw() / kept + 1L))
                .column("iteration", row -> Value.of(iteration(row.draw()) + 1L));
    }

    /** One draw of a quantity. */
    public record DrawOf<Q>(Q quantity, int draw) {}
}
