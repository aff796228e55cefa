package org.muster.hmm.internal.scalar;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.dense.SparsityPattern;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.sliced.SliceKernel;

/**
 * The scaled forward algorithm for one dense chain at a time, and its adjoint.
 *
 * <pre>
 * forward    φ₀ = e₀     wₗ φₗ = φₗ₋₁ Mₗ        log L = Σ log wₗ
 * backward   βₙ = 1      βₗ₋₁ = Mₗ βₗ / wₗ      ∂ log L / ∂Mₗ(i, j) = φₗ₋₁(i) βₗ(j) / wₗ
 * </pre>
 *
 * Here w makes φ sum to 1 at each step and at the chain's end, and is 1 after any other link.
 */
final class ScalarDenseKernel implements SliceKernel {
    private final List<Slice> slices;
    private final double[][] etas;
    private final double[] derivatives;
    private final double[] cells;
    private final double[] adjoints;
    private final double[][] phi;
    private final double[] w;
    private final double[] posterior;
    private double[] beta;
    private double[] spare;

    ScalarDenseKernel(List<Slice> slices) {
        this.slices = slices;
        int states = most(DenseChains::states);
        etas = new double[most(batch -> batch.cells().sources().size())]
                [most(batch -> batch.cells().mostRows())];
        derivatives = new double[most(batch -> batch.cells().mostRows())];
        cells = new double[most(batch -> batch.cells().size())];
        adjoints = new double[cells.length];
        phi = new double[most(DenseChains::mostLinks) + 1][states];
        w = new double[phi.length];
        posterior = new double[states];
        beta = new double[states];
        spare = new double[states];
    }

    private int most(ToIntFunction<DenseChains> size) {
        return Slice.most(slices, size);
    }

    @Override
    public void evaluate(int slice, double[] coefficients, double[] logLikelihoods) {
        DenseChains batch = prepare(slice, coefficients);
        for (int chain = 0; chain < batch.chains(); chain++) {
            logLikelihoods[chain] = forward(batch, chain);
        }
    }

    @Override
    public void differentiate(
            int slice, double[] coefficients, double[] weights, double[] logLikelihoods, double[] gradient) {
        DenseChains batch = prepare(slice, coefficients);
        Cells table = batch.cells();
        Arrays.fill(adjoints, 0, table.size(), 0);
        for (int chain = 0; chain < batch.chains(); chain++) {
            logLikelihoods[chain] = forward(batch, chain);
            if (logLikelihoods[chain] > LogSpace.ZERO) {
                backward(batch, chain, weights[chain], null);
            }
        }
        table.pullBack(etas, cells, adjoints, derivatives, gradient);
    }

    @Override
    public void smooth(int slice, double[] coefficients, Marginals marginals) {
        DenseChains batch = prepare(slice, coefficients);
        for (int chain = 0; chain < batch.chains(); chain++) {
            if (forward(batch, chain) > LogSpace.ZERO) {
                backward(batch, chain, 1, marginals);
            }
        }
    }

    private DenseChains prepare(int slice, double[] coefficients) {
        DenseChains batch = slices.get(slice).batch();
        batch.cells().evaluate(coefficients, etas, cells);
        return batch;
    }

    private double forward(DenseChains batch, int chain) {
        DenseChains.Matrices matrices = batch.matrices();
        int length = batch.length(chain);
        double logLikelihood = 0;
        phi[0][0] = 1;
        for (int link = 0; link < length; link++) {
            int matrix = batch.matrix(chain, link);
            double[] after = phi[link + 1];
            matrices.multiply(phi[link], matrix, cells, after);
            w[link] = 1;
            if (matrices.pattern(matrix).endsStep() || link == length - 1) {
                w[link] = DenseChains.normalise(after);
                if (!(w[link] >= Double.MIN_NORMAL)) {
                    return LogSpace.ZERO;
                }
                logLikelihood += Math.log(w[link]);
            }
        }
        return logLikelihood;
    }

    private void backward(DenseChains batch, int chain, double weight, @Nullable Marginals marginals) {
        DenseChains.Matrices matrices = batch.matrices();
        int step = batch.firstStep(chain + 1);
        Arrays.fill(beta, weight);
        for (int link = batch.length(chain) - 1; link >= 0; link--) {
            int matrix = batch.matrix(chain, link);
            SparsityPattern pattern = matrices.pattern(matrix);
            if (marginals != null && pattern.endsStep()) {
                for (int state = 0; state < posterior.length; state++) {
                    posterior[state] = phi[link + 1][state] * beta[state];
                }
                marginals.accept(--step, posterior, posterior.length);
            }
            double scale = 1 / w[link];
            Arrays.fill(spare, 0);
            for (int k = 0, first = matrices.firstEntries()[matrix]; k < pattern.size(); k++) {
                int cell = matrices.entries()[first + k];
                double ahead = beta[pattern.column(k)] * scale;
                adjoints[cell] += phi[link][pattern.row(k)] * ahead;
                spare[pattern.row(k)] += cells[cell] * ahead;
            }
            double[] behind = spare;
            spare = beta;
            beta = behind;
        }
    }
}
