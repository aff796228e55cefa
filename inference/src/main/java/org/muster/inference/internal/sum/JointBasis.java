package org.muster.inference.internal.sum;

import static java.util.Collections.binarySearch;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.muster.hmm.Basis;

/**
 * The basis of a sum. Blocks of the terms' bases that have a coefficient in common merge into one, in which a step's
 * squared length is the total of its squared lengths in each: B = R⁻¹, where QR is the blocks' inverses one above the
 * other. So a unit step moves no term's predictors by more than about one. Immutable.
 */
final class JointBasis {
    /** One block of a term's basis, and the coefficient of each of its rows. */
    private static final class Block {
        final double[][] rows;
        final int[] coefficients;

        Block(double[][] rows, int[] coefficients) {
            this.rows = rows;
            this.coefficients = coefficients;
        }
    }

    /** Coefficients that blocks connect, in ascending order, and those blocks. */
    private record Group(List<Integer> coefficients, List<Block> blocks) {}

    private final int[] order;
    private final List<double[][]> blocks = new ArrayList<>();
    private final BitSet unscaled = new BitSet();

    /** Takes the number of each term's coefficients among so many, which {@link #order} then rearranges. */
    JointBasis(List<NamedObjective> terms, List<int[]> numbers, int dimension) {
        List<Block> given = new ArrayList<>();
        for (int term = 0; term < terms.size(); term++) {
            given.addAll(blocksOf(terms.get(term), numbers.get(term)));
        }
        order = new int[dimension];
        int next = 0;
        for (Group group : groups(given, dimension)) {
            unscaled.set(next, group.blocks.isEmpty());
            blocks.add(group.blocks.isEmpty() ? new double[][] {{1}} : merged(group));
            for (int coefficient : group.coefficients) {
                order[next++] = coefficient;
            }
        }
    }

    private static List<Block> blocksOf(NamedObjective term, int[] numbers) {
        Basis basis = term.source().basis();
        term.requireSize(basis.dimension(), "a basis");
        List<Block> blocks = new ArrayList<>();
        int first = 0;
        for (double[][] rows : basis.isIdentity() ? List.<double[][]>of() : basis.blocks()) {
            if (rows.length > 0) {
                blocks.add(new Block(rows, Arrays.copyOfRange(numbers, first, first + rows.length)));
            }
            first += rows.length;
        }
        return blocks;
    }

    /** Finds the connected groups by union-find, in the order of their first coefficients. */
    private static List<Group> groups(List<Block> blocks, int dimension) {
        int[] parents = IntStream.range(0, dimension).toArray();
        for (Block block : blocks) {
            for (int coefficient : block.coefficients) {
                parents[root(parents, coefficient)] = root(parents, block.coefficients[0]);
            }
        }
        Map<Integer, Group> byRoot = new LinkedHashMap<>();
        for (int i = 0; i < dimension; i++) {
            byRoot.computeIfAbsent(root(parents, i), _ -> new Group(new ArrayList<>(), new ArrayList<>()))
                    .coefficients
                    .add(i);
        }
        for (Block block : blocks) {
            requireNonNull(byRoot.get(root(parents, block.coefficients[0])))
                    .blocks
                    .add(block);
        }
        return List.copyOf(byRoot.values());
    }

    private static int root(int[] parents, int coefficient) {
        int root = coefficient;
        while (parents[root] != root) {
            root = parents[root];
        }
        return root;
    }

    private static double[][] merged(Group group) {
        int size = group.coefficients.size();
        if (group.blocks.size() == 1) {
            Block only = group.blocks.getFirst();
            double[][] rows = new double[size][];
            for (int i = 0; i < size; i++) {
                rows[binarySearch(group.coefficients, only.coefficients[i])] = only.rows[i];
            }
            return rows;
        }
        var stacked = new DMatrixRMaj(
                group.blocks.stream().mapToInt(block -> block.rows.length).sum(), size);
        int top = 0;
        for (Block block : group.blocks) {
            DMatrixRMaj inverse = inverse(new DMatrixRMaj(block.rows));
            for (int i = 0; i < inverse.numCols; i++) {
                int column = binarySearch(group.coefficients, block.coefficients[i]);
                CommonOps_DDRM.insert(CommonOps_DDRM.extractColumn(inverse, i, null), stacked, top, column);
            }
            top += inverse.numRows;
        }
        var qr = DecompositionFactory_DDRM.qr(top, size);
        qr.decompose(stacked);
        return inverse(qr.getR(null, true)).get2DData();
    }

    /** A block is invertible, however small a covariate's units make its pivots. */
    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        var solver = LinearSolverFactory_DDRM.lu(matrix.numRows);
        solver.setA(matrix);
        DMatrixRMaj inverse = matrix.createLike();
        solver.invert(inverse);
        return inverse;
    }

    /** Returns the number of the coefficient at each place, in an order that keeps each block together. */
    int[] order() {
        return order.clone();
    }

    /** Returns the places of the coefficients whose scale no term states. */
    int[] unscaled() {
        return unscaled.stream().toArray();
    }

    /** Returns the basis as the terms state it. */
    Basis stated() {
        return unscaled.cardinality() == order.length ? Basis.identity(order.length) : Basis.ofBlocks(blocks);
    }

    /** Returns the basis with a scale for each place, of which it reads the {@link #unscaled} ones. */
    Basis with(double[] scales) {
        List<double[][]> scaled = new ArrayList<>();
        int place = 0;
        for (double[][] block : blocks) {
            scaled.add(unscaled.get(place) ? new double[][] {{scales[place]}} : block);
            place += block.length;
        }
        return Basis.ofBlocks(scaled);
    }
}
