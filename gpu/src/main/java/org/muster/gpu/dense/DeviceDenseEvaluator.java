package org.muster.gpu.dense;

import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.gpu.layout.PassKind;
import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.runtime.DeviceWorkspace;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.scalar.ScalarBackend;

/** Runs dense chains on a device. Their weights and values stay there, and cross a page at a time when they must. */
final class DeviceDenseEvaluator implements DenseEvaluator {
    private static final int PAGE = 256;

    private final DeviceDenseChains loaded;
    private final WorkHeader header;
    private final int threads;
    private final DeviceWorkspace workspace;

    /** By place on the device. */
    private final double[] weights;

    private final double[] values;

    /** The pages of weights that the device has yet to see, and of values that the host has yet to. */
    private final BitSet unsent = new BitSet();

    private final BitSet unread = new BitSet();

    DeviceDenseEvaluator(DeviceDenseChains loaded, int threads) {
        this.loaded = loaded;
        this.threads = threads;
        header = loaded.storage.header();
        weights = new double[header.chains()];
        values = new double[header.chains()];
        for (int chain = 0; chain < weights.length; chain++) {
            weights[loaded.place(chain)] = loaded.batch.weight(chain);
        }
        workspace = DeviceWorkspace.open(
                loaded.storage, loaded.storage.workEnd(), it -> it.write(header.marks(), weights, 0, weights.length));
    }

    @Override
    public double logLikelihood(double[] coefficients) {
        run(coefficients, PassKind.VALUE, null);
        return workspace.end(null);
    }

    @Override
    public double logLikelihood(double[] coefficients, double[] gradient) {
        run(coefficients, PassKind.GRADIENT, null);
        return workspace.end(gradient);
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients) {
        run(coefficients, PassKind.VALUE, null);
        workspace.read(header.values(), values, 0, values.length);
        unread.clear();
        return IntStream.range(0, values.length)
                .mapToDouble(this::lastLogLikelihood)
                .toArray();
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        run(coefficients, PassKind.SMOOTHING, marginals);
    }

    private void run(double[] coefficients, PassKind kind, @Nullable Marginals marginals) {
        workspace.begin(coefficients);
        for (int page = unsent.nextSetBit(0); page >= 0; page = unsent.nextSetBit(page + 1)) {
            workspace.write(header.marks() + page * PAGE, weights, page * PAGE, sizeOf(page));
        }
        unsent.clear();
        unread.set(0, Math.ceilDiv(values.length, PAGE));
        for (int i = 0; i < loaded.pieces.size(); i++) {
            workspace.selectPiece(i);
            loaded.pieces.get(i).run(workspace, kind);
            if (marginals != null) {
                loaded.pieces.get(i).report(workspace, loaded.batch, marginals);
            }
        }
    }

    private int sizeOf(int page) {
        return Math.min(PAGE, header.chains() - page * PAGE);
    }

    @Override
    public void weigh(int chain, double weight) {
        weights[loaded.place(chain)] = weight;
        unsent.set(loaded.place(chain) / PAGE);
    }

    @Override
    public double lastLogLikelihood(int chain) {
        int page = loaded.place(chain) / PAGE;
        if (unread.get(page)) {
            workspace.read(header.values() + page * PAGE, values, page * PAGE, sizeOf(page));
            unread.clear(page);
        }
        return values[loaded.place(chain)];
    }

    @Override
    public double[][] chainGradients(double[] coefficients, int[] chains) {
        return onHost(host -> host.chainGradients(coefficients, chains));
    }

    @Override
    public int[] likeliestPaths(double[] coefficients) {
        return onHost(host -> host.likeliestPaths(coefficients));
    }

    /** What runs once after a fit is left to the CPU. */
    private <T> T onHost(Function<DenseEvaluator, T> task) {
        try (DenseEvaluator scalar = new ScalarBackend().load(loaded.batch).evaluator(threads)) {
            return task.apply(scalar);
        }
    }

    @Override
    public void close() {
        workspace.close();
    }
}
