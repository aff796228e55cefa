package org.muster.models.internal.capture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.ChainSegments;
import org.muster.hmm.internal.dense.DenseChains;

/**
 * The animals that were caught, sorted by the {@link ChainSegments} of their histories. Legs are independent given the data, so
 * all who share one can be drawn together, whatever else they did. Immutable.
 */
final class Herds {
    /** Whose census a leg's animals belong to, and the occasion of its first step. */
    record Place(int population, int occasion) {}

    /** The animals on a leg that share a place. */
    record Herd(Place place, double animals) {}

    private static final Place NO_CENSUS = new Place(-1, 0);

    final ChainSegments legs;
    final DenseChains batch;
    private final List<List<Herd>> byLeg = new ArrayList<>();

    Herds(Study study) {
        legs = new ChainSegments(study.chains());
        batch = legs.batch();
        Map<Map.Entry<Integer, Place>, Double> sizes = new LinkedHashMap<>();
        for (int row = 0; row < study.data().rows(); row++) {
            double animals = Math.abs(study.data().histories().frequency(row));
            int occasion = study.firstOccasion(row);
            for (int leg : legs.of(study.chain(row)).toArray()) {
                Place place = study.populations().exist()
                        ? new Place(study.populations().indexOf(row), occasion)
                        : NO_CENSUS;
                sizes.merge(Map.entry(leg, place), animals, Double::sum);
                occasion += batch.firstStep(leg + 1) - batch.firstStep(leg);
            }
        }
        IntStream.range(0, batch.chains()).forEach(_ -> byLeg.add(new ArrayList<>(1)));
        sizes.forEach((key, animals) -> byLeg.get(key.getKey()).add(new Herd(key.getValue(), animals)));
    }

    List<Herd> on(int leg) {
        return byLeg.get(leg);
    }

    /** Returns the step among the legs for each step of a chain. */
    IntStream steps(int chain) {
        return legs.of(chain).flatMap(leg -> IntStream.range(batch.firstStep(leg), batch.firstStep(leg + 1)));
    }
}
