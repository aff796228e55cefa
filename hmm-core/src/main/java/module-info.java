import org.jspecify.annotations.NullMarked;
import org.muster.hmm.internal.scalar.ScalarBackend;
import org.muster.hmm.internal.spi.Backend;

/** Batches of hidden Markov chains, the back-end and objective interfaces, and the scalar reference back end. */
@NullMarked
module org.muster.hmm {
    requires static org.jspecify;

    exports org.muster.hmm;
    exports org.muster.hmm.batch;
    exports org.muster.hmm.internal.adaptive to
            org.muster.simd,
            org.muster.gpu;
    exports org.muster.hmm.internal.bench to
            org.muster.report,
            org.muster.cli;
    exports org.muster.hmm.internal.check to
            org.muster.cli;
    exports org.muster.hmm.internal.count to
            org.muster.simd,
            org.muster.gpu,
            org.muster.models;
    exports org.muster.hmm.internal.dense to
            org.muster.simd,
            org.muster.gpu,
            org.muster.models;
    exports org.muster.hmm.internal.direct to
            org.muster.simd;
    exports org.muster.hmm.internal.evaluation to
            org.muster.inference,
            org.muster.simd,
            org.muster.gpu,
            org.muster.models,
            org.muster.analysis,
            org.muster.cli;
    exports org.muster.hmm.internal.predictor to
            org.muster.simd,
            org.muster.gpu,
            org.muster.models;
    exports org.muster.hmm.internal.scalar to
            org.muster.simd,
            org.muster.gpu;
    exports org.muster.hmm.internal.sliced to
            org.muster.simd,
            org.muster.models;
    exports org.muster.hmm.internal.spi to
            org.muster.simd,
            org.muster.gpu,
            org.muster.models,
            org.muster.analysis,
            org.muster.cli;
    exports org.muster.hmm.internal.summation to
            org.muster.simd,
            org.muster.gpu;

    uses Backend;

    provides Backend with
            ScalarBackend;
}
