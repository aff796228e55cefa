package org.muster.gpu.dense;

import java.util.ArrayList;
import java.util.List;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.CountingSort;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.SumPlan;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains.Matrices;
import org.muster.hmm.internal.dense.IntList;

/**
 * Plans the way from the passes' vectors to the cells' adjoints: the {@code Share} and {@code Family} of
 * dense_links.cl, and the sums after them. Everything is gathered and nothing scattered, so it needs no atomics.
 */
final class AdjointPlan {
    private static final int FIELDS_OF_SHARE = 5;

    private final Matrices matrices;
    private final CellLayout cells;
    private final MemoryImage image;
    private final CountingSort uses;
    private final int firstUse;
    private final int firstSlot;

    /** The cell that each slot is a derivative for. */
    private final IntList slots = new IntList();

    /** Takes the matrix at each position, or a negative number where there is none. */
    AdjointPlan(Matrices matrices, int[] matrixAt, CellLayout cells, MemoryImage image) {
        this.matrices = matrices;
        this.cells = cells;
        this.image = image;
        uses = new CountingSort(matrixAt.length, matrices.kinds().length, position -> matrixAt[position]);
        firstUse = image.ints(uses.size(), uses::member);
        firstSlot = image.workEnd();
    }

    /** Returns the launches, given the places of the {@code Dense} and of each {@code Pattern}. */
    List<Launch> plan(int dense, int[] patterns) {
        CountingSort byPattern =
                new CountingSort(matrices.kinds().length, patterns.length, matrix -> matrices.kinds()[matrix]);
        IntList families = new IntList();
        int tasks = 0;
        for (int kind = 0; kind < patterns.length; kind++) {
            IntList shares = new IntList();
            for (int i = byPattern.first(kind); i < byPattern.first(kind + 1); i++) {
                share(byPattern.member(i), shares);
            }
            int count = shares.size() / FIELDS_OF_SHARE;
            families.add(tasks);
            families.add(patterns[kind]);
            families.add(image.ints(shares.toArray()));
            families.add(count);
            tasks += count * matrices.patterns().get(kind).size();
        }
        image.reserve(slots.size());
        int[] arguments = {cells.table, dense, image.ints(families.toArray()), patterns.length, tasks};
        List<Launch> launches = new ArrayList<>();
        launches.add(Launch.forEach(tasks, CellLayout.PROGRAM, "unmultiply_cells", arguments));
        launches.addAll(sumSlots());
        return launches;
    }

    private void share(int matrix, IntList shares) {
        int count = Math.ceilDiv(uses.first(matrix + 1) - uses.first(matrix), SumPlan.RUN);
        int firstEntry = matrices.firstEntries()[matrix];
        int endFactor = cells.firstFactor(matrices.firstEntries()[matrix + 1]);
        for (int share = 0; share < count; share++) {
            shares.add(firstEntry);
            shares.add(firstUse + uses.first(matrix) + share);
            shares.add(firstUse + uses.first(matrix + 1));
            shares.add(count);
            shares.add(firstSlot + slots.size());
            for (int factor = cells.firstFactor(firstEntry); factor < endFactor; factor++) {
                slots.add(cells.factor(factor));
            }
        }
    }

    private List<Launch> sumSlots() {
        CountingSort byCell = new CountingSort(
                slots.size(), cells.cells, slot -> slots.get(slot) == Cells.ZERO ? -1 : slots.get(slot));
        SumPlan sums = new SumPlan(image);
        int series = sums.series(firstSlot, image.ints(byCell.size(), byCell::member), MemoryImage.NONE);
        for (int cell = Cells.ONE + 1; cell < cells.cells; cell++) {
            sums.set(cells.adjoints + cell, series, byCell.first(cell), byCell.first(cell + 1));
        }
        return sums.plan();
    }
}
