package org.muster.analysis.internal.draws;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.SamplingListener;

/** Writes a run into its folder as it goes. A failure to write ends the run with an {@link UncheckedIOException}. */
public final class DrawRecorder implements SamplingListener, Closeable {
    /** What a run had done before it was interrupted. */
    public record Earlier(List<Checkpoint> checkpoints, List<List<Draw>> draws) {
        public static final Earlier NOTHING = new Earlier(List.of(), List.of());
    }

    @FunctionalInterface
    private interface Writing {
        void run() throws IOException;
    }

    private final RunFolder folder;
    private final RunRecord run;
    private final DrawColumns columns;
    private final List<StoredChain> chains;

    private boolean hasBegun;
    private boolean isStopped;
    private int warmup;

    /** Changes nothing until the chains start, so that a run which cannot start destroys no earlier one. */
    public DrawRecorder(RunFolder folder, RunRecord run, DrawColumns columns) {
        this.folder = folder;
        this.run = run;
        this.columns = columns;
        chains = IntStream.range(0, run.sampler().chains())
                .mapToObj(chain ->
                        new StoredChain(folder.path(), chain, run.sampler().draws()))
                .toList();
    }

    /**
     * Takes each chain of the run in the folder back to its checkpoint, or if it has no sound one, to its start.
     *
     * @param notices hears of chains whose files were damaged
     * @throws org.muster.data.InputException if the folder holds another run
     */
    public synchronized Earlier resume(Consumer<String> notices) throws IOException {
        run.requireSameAsIn(folder.path());
        hasBegun = true;
        List<List<Draw>> draws = new ArrayList<>();
        for (StoredChain chain : chains) {
            draws.add(chain.reopen());
            if (chain.checkpoint().isEmpty()) {
                if (chain.hasCheckpointFile()) {
                    notices.accept(chain.drawsFile() + " does not match its checkpoint, so that chain is drawn again"
                            + " from its start, to the same draws.");
                }
                chain.discard();
            }
        }
        return new Earlier(
                chains.stream().flatMap(chain -> chain.checkpoint().stream()).toList(), draws);
    }

    @Override
    public void started(int warmup) {
        write(() -> {
            this.warmup = warmup;
            if (!hasBegun) {
                folder.begin(run);
                hasBegun = true;
            }
            folder.describe(columns);
        });
    }

    @Override
    public void warming(int chain, int iterations) {
        chains.get(chain).tick();
    }

    @Override
    public void drew(int chain, Draw draw) {
        write(() -> chains.get(chain).add(draw));
    }

    @Override
    public void reached(Checkpoint checkpoint) {
        write(() -> chains.get(checkpoint.chain())
                .save(checkpoint, () -> StanCsv.opening(run, columns, warmup, checkpoint)));
    }

    @Override
    public void restarted(int bound) {
        write(() -> {
            for (StoredChain chain : chains) {
                chain.discard();
            }
        });
    }

    private synchronized void write(Writing writing) {
        try {
            if (!isStopped) {
                writing.run();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lets any write finish, and ignores all later ones. Any thread may call it. */
    public synchronized void stop() {
        isStopped = true;
    }

    @Override
    public void close() throws IOException {
        stop();
        for (StoredChain chain : chains) {
            chain.close();
        }
    }
}
