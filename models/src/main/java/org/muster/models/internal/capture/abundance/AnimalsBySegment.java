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
 * The animals that were caught, sorted by the {@link ChainSegments} of their histories. Legs are independent given the data, so
 * all who share one can be drawn together, whatever else they did. Immutable.
 */
final class AnimalsBySegment {
    /** Whose census a leg's animals belong to, and the occasion of its first step. */
    record Origin(int population, int occasion) {}

    /** The animals on a leg that share a place. */
    record Group(Origin place, double animals) {}

    private static final Origin NO_CENSUS = new Origin(-1, 0);

    final ChainSegments legs;
    final DenseChains batch;
    private final List<List<Group>> byLeg = new ArrayList<>();

    AnimalsBySegment(CompiledModel study) {
        legs = new ChainSegments(study.chains());
        batch = legs.batch();
        Map<Map.Entry<Integer, Origin>, Double> sizes = new LinkedHashMap<>();
        for (int row = 0; row < study.data().rows(); row++) {
            double animals = Math.abs(study.data().histories().frequency(row));
            int occasion = study.firstOccasion(row);
            for (int leg : legs.of(study.chain(row)).toArray()) {
                Origin place = study.populations().exist()
                        ? new Origin(study.populations().indexOf(row), occasion)
                        : NO_CENSUS;
                sizes.merge(Map.entry(leg, place), animals, Double::sum);
                occasion += batch.firstStep(leg + 1) - batch.firstStep(leg);
            }
        }
        IntStream.range(0, batch.chains()).forEach(_ -> byLeg.add(new ArrayList<>(1)));
        sizes.forEach((key, animals) -> byLeg.get(key.getKey()).add(new Group(key.getValue(), animals)));
    }

    List<Group> on(int leg) {
        return byLeg.get(leg);
    }

    /** Returns the step among the legs for each step of a chain. */
    IntStream steps(int chain) {
        return legs.of(chain).flatMap(leg -> IntStream.range(batch.firstStep(leg), batch.firstStep(leg + 1)));
    }
}
