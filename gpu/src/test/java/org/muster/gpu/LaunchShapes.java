package org.muster.gpu;

import org.muster.gpu.count.DeviceCountChains;
import org.muster.gpu.dense.DeviceDenseChains;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.gpu.runtime.SharedDevice;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.DenseTestBatch;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.evaluation.Evaluator;

/** Limits under which small batches take the paths that otherwise need large ones. */
public enum LaunchShapes {
    WIDE_TEAMS(new DeviceLimits(1L << 30, 1 << 16, 32 << 10)),
    NARROW_TEAMS(new DeviceLimits(1L << 30, 60, 32 << 10)),
    LONE_THREADS(new DeviceLimits(1L << 30, 1, 32 << 10)),
    VECTORS_IN_GLOBAL_MEMORY(new DeviceLimits(1L << 30, 60, 0)),
    PIECES_AND_WAVES(new DeviceLimits(1 << 19, 1 << 16, 32 << 10)),
    STREAMED_PIECES(new DeviceLimits(1 << 13, 1 << 16, 32 << 10));

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    public final DeviceLimits limits;

    LaunchShapes(DeviceLimits limits) {
        this.limits = limits;
    }

    BackendOutputs answers(SharedDevice device, TestBatch sample) {
        return switch (sample) {
            case CountTestBatch counts -> {
                try (var loaded = new DeviceCountChains(counts.chains(), device, limits);
                        Evaluator evaluator = loaded.evaluator(counts.bound(), 1)) {
                    yield BackendOutputs.of(evaluator, sample);
                }
            }
            case DenseTestBatch dense -> {
                try (var loaded = new DeviceDenseChains(dense.chains(), device, limits);
                        var evaluator = loaded.evaluator(1)) {
                    double[] each = evaluator.chainLogLikelihoods(dense.coefficients());
                    for (int chain = 0; chain < each.length; chain++) {
                        evaluator.weigh(
                                chain,
                                Double.isInfinite(each[chain])
                                        ? 0
                                        : dense.chains().weight(chain));
                    }
                    yield BackendOutputs.of(evaluator, sample);
                }
            }
        };
    }
}
