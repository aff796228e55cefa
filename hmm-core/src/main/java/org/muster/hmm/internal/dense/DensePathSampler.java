package org.muster.hmm.internal.dense;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Forward filtering and backward sampling of dense chains. It runs once for each kept draw, so every back end uses this
 * scalar code. It serves one thread.
 *
 * <pre>
 * forward    φ₀ = e₀     φₗ ∝ φₗ₋₁ Mₗ
 * backward   Pr(j at the end) = φₙ(j)      Pr(i before link l | j after it) ∝ φₗ₋₁(i) Mₗ(i, j)
 * </pre>
 *
 * Independent paths go back together as a count for each state, which each link splits by a multinomial draw. So a
 * billion paths cost little more than a hundred.
 */
public final class DensePathSampler {
    /** Takes the counts of some paths, from the last step to the first. Steps count from the chain's own first. */
    public interface Tally {
        /** Takes the paths that are in a state at a step. */
        void occupy(int step, int state, double paths);

        /** Takes the paths that use an entry of some link on the way to a step. */
        default void move(int step, int from, int to, double paths) {}

        /** Returns a tally that passes everything to this one and to another. */
        default Tally and(Tally other) {
            return new Tally() {
                @Override
                public void occupy(int step, int state, double paths) {
                    Tally.this.occupy(step, state, paths);
                    other.occupy(step, state, paths);
                }

                @Override
                public void move(int step, int from, int to, double paths) {
                    Tally.this.move(step, from, to, paths);
                    other.move(step, from, to, paths);
                }
            };
        }
    }

    private static final int NONE = -1;

    private final DenseChains batch;
    private final DenseChains.Matrices matrices;
    private final double[][] etas;
    private final double[] cells;
    private final double[][] phi;

    /** For each entry of a matrix, its weight and that of the earlier ones in its column. */
    private final double[] running;

    private final double[] sums;
    private final double[] after;
    private final double[] before;
    private int filtered = NONE;

    /** Makes a sampler, which needs {@link #setCoefficients} next. */
    public DensePathSampler(DenseChains batch) {
        this.batch = batch;
        matrices = batch.matrices();
        etas = new double[batch.cells().sources().size()][batch.cells().mostRows()];
        cells = new double[batch.cells().size()];
        phi = new double[batch.mostLinks() + 1][batch.states()];
        phi[0][0] = 1;
        IntStream sizes = matrices.patterns().stream().mapToInt(SparsityPattern::size);
        running = new double[sizes.max().orElse(0)];
        sums = new double[batch.states()];
        after = new double[batch.states()];
        before = new double[batch.states()];
    }

    public void setCoefficients(double[] coefficients) {
        batch.cells().evaluate(coefficients, etas, cells);
        filtered = NONE;
    }

    /** Runs the forward pass of a chain, and returns its log-likelihood. */
    public double filter(int chain) {
        filtered = NONE;
        double logLikelihood = 0;
        for (int link = 0, last = batch.length(chain) - 1; link <= last; link++) {
            int matrix = batch.matrix(chain, link);
            double[] next = phi[link + 1];
            matrices.multiply(phi[link], matrix, cells, next);
            if (link == last || matrices.pattern(matrix).endsStep()) {
                double total = DenseChains.normalise(next);
                if (!(total > 0)) {
                    return Double.NEGATIVE_INFINITY;
                }
                logLikelihood += Math.log(total);
            }
        }
        filtered = chain;
        return logLikelihood;
    }

    /** Draws a whole number of independent paths of the chain that was last filtered, which must be possible. */
    public void draw(double paths, DoubleSupplier uniform, Tally tally) {
        if (filtered == NONE) {
            throw new IllegalStateException("paths need a chain that has been filtered and found possible");
        }
        if (paths < 0 || paths % 1 != 0) {
            throw new IllegalArgumentException("cannot draw " + paths + " paths");
        }
        int length = batch.length(filtered);
        BinomialDraws.split(paths, phi[length], uniform, after);
        int step = batch.firstStep(filtered + 1) - batch.firstStep(filtered);
        for (int link = length - 1; link >= 0; link--) {
            if (matrices.pattern(batch.matrix(filtered, link)).endsStep()) {
                step--;
                for (int state = 0; state < after.length; state++) {
                    if (after[state] > 0) {
                        tally.occupy(step, state, after[state]);
                    }
                }
            }
            goBack(link, step, uniform, tally);
        }
    }

    /** Splits each column's paths among its entries, as {@link BinomialDraws#split} does, but all in one sweep. */
    private void goBack(int link, int step, DoubleSupplier uniform, Tally tally) {
        int matrix = batch.matrix(filtered, link);
        SparsityPattern pattern = matrices.pattern(matrix);
        int[] entries = matrices.entries();
        int first = matrices.firstEntries()[matrix];
        Arrays.fill(sums, 0);
        for (int k = 0; k < pattern.size(); k++) {
            sums[pattern.column(k)] += phi[link][pattern.row(k)] * cells[entries[first + k]];
            running[k] = sums[pattern.column(k)];
        }
        Arrays.fill(before, 0);
        for (int k = pattern.size() - 1; k >= 0; k--) {
            int from = pattern.row(k);
            int to = pattern.column(k);
            double weight = after[to] > 0 ? phi[link][from] * cells[entries[first + k]] : 0;
            double paths = weight > 0 ? BinomialDraws.draw(after[to], weight / running[k], uniform) : 0;
            if (paths > 0) {
                after[to] -= paths;
                before[from] += paths;
                tally.move(step, from, to, paths);
            }
        }
        System.arraycopy(before, 0, after, 0, after.length);
    }
}
