package org.muster.analysis.internal.draws;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.muster.analysis.internal.draws.AppendOnlyFile.Extent;
import org.muster.analysis.internal.json.Value;
import org.muster.inference.Checkpoint;

/**
 * The stored form of a checkpoint. A change to it, or to the draws that follow from it, needs a new version.
 *
 * @param extent how much of the chain's file it vouches for
 */
record SavedCheckpoint(Checkpoint checkpoint, Extent extent, ElapsedTime elapsed) {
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
                        .with("metric", list(checkpoint.metric()))
                        .with("position", list(checkpoint.position()))
                        .with("bytes", Value.of(extent.bytes()))
                        .with("crc32", Value.of(extent.crc()))
                        .with("warmupSeconds", Value.of(elapsed.warmup()))
                        .with("samplingSeconds", Value.of(elapsed.sampling())));
    }

    /** Returns the checkpoint in a file, unless that is missing or damaged. */
    static Optional<SavedCheckpoint> read(Path file) throws IOException {
        try {
            return FORMAT.read(file).map(SavedCheckpoint::of);
        } catch (NoSuchElementException _) {
            return Optional.empty();
        }
    }

    private static SavedCheckpoint of(Value.Fields json) {
        var checkpoint = new Checkpoint(
                (int) number(json.get("chain")) - 1,
                (int) number(json.get("draws")),
                (int) number(json.get("bound")),
                (int) number(json.get("restarts")),
                number(json.get("loss")),
                number(json.get("stepSize")),
                numbers(json.get("metric")),
                numbers(json.get("position")));
        return new SavedCheckpoint(
                checkpoint,
                new Extent((long) number(json.get("bytes")), (long) number(json.get("crc32"))),
                new ElapsedTime(number(json.get("warmupSeconds")), number(json.get("samplingSeconds"))));
    }

    private static Value list(List<Double> numbers) {
        return new Value.Items(
                numbers.stream().map(number -> Value.of(number.doubleValue())).toList());
    }

    private static double number(Value value) {
        return switch (value) {
            case Value.Whole(long whole) -> (double) whole;
            case Value.Real(double real) -> real;
            default -> throw new NoSuchElementException("no number");
        };
    }

    private static List<Double> numbers(Value value) {
        if (value instanceof Value.Items(List<Value> items)) {
            return items.stream().map(SavedCheckpoint::number).toList();
        }
        throw new NoSuchElementException("no list");
    }
}
