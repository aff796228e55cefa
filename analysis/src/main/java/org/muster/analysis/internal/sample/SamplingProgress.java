package org.muster.analysis.internal.sample;

import static org.muster.analysis.internal.text.Numerals.count;

import java.util.Arrays;
import java.util.List;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.Sampler;
import org.muster.inference.SamplingListener;

/** Says how far the chains have come, and passes all that it hears on to another listener. */
public final class SamplingProgress implements SamplingListener {
    private final ProgressListener line;
    private final SamplingListener next;
    private final int length;

    // The line's thread reads these without a lock: a stale count only shows for a moment.
    private final String boundName;
    private final int[] warmed;
    private final int[] kept;
    private volatile int warmup;
    private volatile String restart = "";

    /** Starts from the checkpoints of an interrupted run, if any. */
    public SamplingProgress(
            Sampler sampler,
            String boundName,
            List<Checkpoint> checkpoints,
            ProgressListener line,
            SamplingListener next) {
        this.line = line;
        this.boundName = boundName;
        this.next = next;
        length = sampler.draws();
        warmed = new int[sampler.chains()];
        kept = new int[sampler.chains()];
        for (Checkpoint checkpoint : checkpoints) {
            warmed[checkpoint.chain()] = Integer.MAX_VALUE;
            kept[checkpoint.chain()] = checkpoint.draws();
        }
        line.show(() -> "Finding where the chains start");
    }

    @Override
    public void started(int warmup) {
        this.warmup = warmup;
        line.show(this::describe);
        next.started(warmup);
    }

    String describe() {
        long tuning = Arrays.stream(warmed).mapToLong(n -> Math.min(n, warmup)).sum();
        long draws = Arrays.stream(kept).asLongStream().sum();
        long all = kept.length * ((long) warmup + length);
        if (draws == (long) kept.length * length) {
            return "Checking the chains";
        }
        return "Sampling" + restart + ": " + 100 * (tuning + draws) / all + "% of the iterations, "
                + (draws == 0 ? "warming up" : count((double) draws, "draw") + " kept");
    }

    @Override
    public void warming(int chain, int iterations) {
        warmed[chain] = iterations;
        next.warming(chain, iterations);
    }

    @Override
    public void drew(int chain, Draw draw) {
        kept[chain]++;
        next.drew(chain, draw);
    }

    @Override
    public void reached(Checkpoint checkpoint) {
        next.reached(checkpoint);
    }

    @Override
    public void restarted(int bound) {
        Arrays.fill(warmed, 0);
        Arrays.fill(kept, 0);
        restart = " again with " + boundName + " = " + bound;
        next.restarted(bound);
    }
}
