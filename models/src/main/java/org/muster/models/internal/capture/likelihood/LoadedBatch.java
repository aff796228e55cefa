package org.muster.models.internal.capture.likelihood;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.dense.ChainSegments;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.sliced.SharedPrefixes;
import org.muster.hmm.internal.spi.Backend;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;

/**
 * A study's chains, or some of them, in a back end's memory.
 *
 * @param engine where they went
 * @param work roughly the multiply-adds of a forward pass
 */
record LoadedBatch(LoadedDenseChains chains, ImpliedCoefficients implied, Engine engine, double work)
        implements AutoCloseable {
    /** Loads chains, which on the CPU may share the work of their prefixes if the caller allows it. */
    static LoadedBatch load(DenseChains whole, ImpliedCoefficients implied, Engine engine, boolean mayShare) {
        // The work is known only once the chains have been cut into segments.
        record Choice(Engine engine, double work) {}
        var settled = new AtomicReference<Choice>();
        LoadedDenseChains chains = ChainSegments.load(whole, batch -> {
            double work = batch.work();
            Engine chosen = engine.forWork(work);
            settled.set(new Choice(chosen, work));
            Backend backend = Backend.named(chosen.backend()).orElseThrow();
            Optional<LoadedDenseChains> shared =
                    mayShare && !backend.hasDriver() ? SharedPrefixes.ifQuicker(batch) : Optional.empty();
            return shared.orElseGet(() -> backend.load(batch, chosen.threads()));
        });
        Choice choice = Objects.requireNonNull(settled.get());
        return new LoadedBatch(chains, implied, choice.engine, choice.work);
    }

    /** Returns an evaluator that takes the model's own coefficients. */
    DenseEvaluator evaluator(int threads) {
        return ImpliedEvaluator.of(chains.evaluator(threads), implied);
    }

    @Override
    public void close() {
        chains.close();
    }
}
