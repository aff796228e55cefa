package org.muster.models.internal.capture.abundance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.ChainSegments;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.models.internal.capture.compile.CompiledModel;

/**
 * The animals that were caught, sorted by the {@link ChainSegments} of their histories. Segments are independent given
 * the data, so all who share one can be drawn together, whatever else they did. Immutable.
 */
final class AnimalsBySegment {
    /** The population of a segment's animals, and the occasion of its first step. */
    record Origin(int population, int occasion) {}

    /** The animals on a segment that share an origin. */
    record Group(Origin origin, double animals) {}

    private static final Origin NO_POPULATION = new Origin(-1, 0);

    final ChainSegments segments;
    private final DenseChains batch;
    private final List<List<Group>> bySegment = new ArrayList<>();

    AnimalsBySegment(CompiledModel model) {
        segments = new ChainSegments(model.chains());
        batch = segments.batch();
        Map<Map.Entry<Integer, Origin>, Double> sizes = new LinkedHashMap<>();
        for (int row = 0; row < model.data().rows(); row++) {
            double animals = model.data().weight(row);
            int occasion = model.firstOccasion(row);
            for (int segment : segments.of(model.chain(row)).toArray()) {
                Origin origin = model.populations().exist()
                        ? new Origin(model.populations().indexOf(row), occasion)
                        : NO_POPULATION;
                sizes.merge(Map.entry(segment, origin), animals, Double::sum);
                occasion += batch.firstStep(segment + 1) - batch.firstStep(segment);
            }
        }
        IntStream.range(0, batch.chains()).forEach(_ -> bySegment.add(new ArrayList<>(1)));
        sizes.forEach((key, animals) -> bySegment.get(key.getKey()).add(new Group(key.getValue(), animals)));
    }

    List<Group> on(int segment) {
        return bySegment.get(segment);
    }

    /** Returns the step among the segments for each step of a chain. */
    IntStream steps(int chain) {
        return segments.of(chain)
                .flatMap(segment -> IntStream.range(batch.firstStep(segment), batch.firstStep(segment + 1)));
    }
}
