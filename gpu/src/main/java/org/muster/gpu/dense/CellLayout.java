package org.muster.gpu.dense;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.PredictorLayout;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.IntList;

/**
 * Writes the {@code Table} of dense_links.cl. Products of products are multiplied out, so that each entry of each
 * matrix is a list of sources' cells, and one launch makes them all.
 */
final class CellLayout {
    static final String PROGRAM = "dense_links";

    /** The number of cells that are not products. */
    final int cells;

    /** Places in work. */
    final int adjoints;

    final int products;

    /** The place of the struct. */
    final int table;

    private final int[] firstFactors;
    private final IntList factors = new IntList();
    private int units;

    CellLayout(DenseChains batch, MemoryImage image, PredictorLayout predictors) {
        Cells all = batch.cells();
        int[] entries = batch.matrices().entries();
        firstFactors = new int[entries.length + 1];
        for (int entry = 0; entry < entries.length; entry++) {
            all.factors(entries[entry], factors);
            firstFactors[entry + 1] = factors.size();
        }
        IntList sources = new IntList();
        for (int s = 0; s < all.sources().size(); s++) {
            CellSource source = all.sources().get(s);
            int rows = source.predictor().rows();
            sources.add(units);
            sources.add(code(source));
            sources.add(predictors.write(
                    source.predictor(), IntStream.range(0, rows).toArray()));
            sources.add(all.first(s));
            sources.add(source.cellsPerUnit());
            sources.add(
                    source instanceof CellSource.Powered powered
                            ? image.reals(rows, row -> powered.powers()[row])
                            : MemoryImage.NONE);
            units += rows / source.rowsPerUnit();
        }
        cells = all.first(all.sources().size());
        adjoints = image.reserve(cells);
        products = image.reserve(entries.length);
        table = image.ints(
                units,
                entries.length,
                image.ints(sources.toArray()),
                all.sources().size(),
                image.reserve(cells),
                adjoints,
                image.ints(firstFactors),
                image.ints(factors.toArray()),
                products);
    }

    private static int code(CellSource source) {
        return switch (source) {
            case CellSource.Direct _ -> 0;
            case CellSource.Logistic _ -> 1;
            case CellSource.Powered _ -> 2;
            case CellSource.Softmax _ -> 3;
            case CellSource.Exponential _ -> 4;
        };
    }

    /** Returns where an entry's factors start. They end where those of the next start. */
    int firstFactor(int entry) {
        return firstFactors[entry];
    }

    /** Returns the cell that a factor is. */
    int factor(int factor) {
        return factors.get(factor);
    }

    /** Returns the launches that go from the coefficients to the entries. */
    List<Launch> link() {
        return List.of(
                Launch.forEach(units, PROGRAM, "link_cells", table),
                Launch.forEach(firstFactors.length - 1, PROGRAM, "multiply_cells", table));
    }

    /** Returns the launch that goes from the cells' adjoints to the predictors' derivatives. */
    Launch unlink() {
        return Launch.forEach(units, PROGRAM, "unlink_cells", table);
    }
}
