package org.muster.analysis.internal.draws;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.muster.analysis.internal.draws.AppendOnlyFile.Extent;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.data.InputException;
import org.muster.inference.Checkpoint;

/**
 * The stored form of a checkpoint. A change to it, or to the draws that follow from it, needs a new version.
 *
 * @param extent how much of the chain's file it vouches for
 */
record SavedCheckpoint(Checkpoint checkpoint, Extent extent, SavedCheckpoint.ElapsedTime elapsed) {
    private static final StoredFormat FORMAT = new StoredFormat("muster-checkpoint", 1);

    void write(Path file) throws IOException {
        FORMAT.write(
                file,
                Value.Fields.NONE
                        .with("chain", Value.of(checkpoint.chain() + 1L))
                        .with("draws", Value.of(checkpoint.draws()))
                        .with("bound", Value.of(checkpoint.bound()))
                        .with("restarts", Value.of(checkpoint.restarts()))
                        .with("loss", Value.of(checkpoint.loss()))
                        .with("stepSize", Value.of(checkpoint.stepSize()))
                        .with("metric", Value.numbers(checkpoint.metric()))
                        .with("position", Value.numbers(checkpoint.position()))
                        .with("bytes", Value.of(extent.bytes()))
                        .with("crc32", Value.of(extent.crc()))
                        .with("warmupSeconds", Value.of(elapsed.warmup()))
                        .with("samplingSeconds", Value.of(elapsed.sampling())));
    }

    /** Returns the checkpoint in a file, unless that is missing or damaged. */
    static Optional<SavedCheckpoint> read(Path file) throws IOException {
        Optional<Value.Fields> content = FORMAT.read(file);
        try {
            return content.map(json -> of(new StoredValue(json, file.toString(), "")));
        } catch (InputException _) {
            return Optional.empty();
        }
    }

    private static SavedCheckpoint of(StoredValue json) {
        var checkpoint = new Checkpoint(
                (int) json.get("chain").number() - 1,
                (int) json.get("draws").number(),
                (int) json.get("bound").number(),
                (int) json.get("restarts").number(),
                json.get("loss").number(),
                json.get("stepSize").number(),
                json.get("metric").numbers(),
                json.get("position").numbers());
        return new SavedCheckpoint(
                checkpoint,
                new Extent((long) json.get("bytes").number(), (long)
                        json.get("crc32").number()),
                new ElapsedTime(
                        json.get("warmupSeconds").number(),
                        json.get("samplingSeconds").number()));
    }

    /** The seconds that a chain has spent, however often its run was resumed. */
    record ElapsedTime(double warmup, double sampling) {
        static final ElapsedTime NONE = new ElapsedTime(0, 0);

        ElapsedTime plusWarmup(double seconds) {
            return new ElapsedTime(warmup + seconds, sampling);
        }

        ElapsedTime plusSampling(double seconds) {
            return new ElapsedTime(warmup, sampling + seconds);
        }
    }
}
