package org.muster.models.internal.capture.compile;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.models.internal.DataHash;
import org.muster.models.internal.capture.histories.History;

/** The digest of a study's histories as its model reads them. Saved fits store it, so it can never change. */
public final class HistoriesHash {
    private record Kind(String population, boolean isLost, IntBuffer symbols, List<Double> measured) {}

    private HistoriesHash() {}

    /**
     * Returns the digest.
     *
     * @param given what the likelihood conditions on, and so leaves out of the observations
     */
    public static String of(CompiledModel model, String given) {

        // Adding up first keeps a frequency that is split into fractions from being rounded in parts.
        Map<Kind, Double> animals = new HashMap<>();
        for (int row = 0; row < model.data().rows(); row++) {
            History history = model.data().history(row);

            String population =
                    model.populations().exist() ? model.populations().group(row).name() : "";
            var kind =
                    new Kind(population, history.isLost(), IntBuffer.wrap(history.symbols()), measured(model, history));
            animals.merge(kind, history.weight(), Double::sum);
        }
        DataHash hash = new DataHash();
        String periods = model.data().times().periods().signature();
        animals.forEach((kind, number) -> {
            hash.add(given + periods).add(kind.population).add(kind.isLost ? 1 : 0);
            Arrays.stream(kind.symbols.array()).forEach(hash::add);
            kind.measured.forEach(value -> hash.add(value.doubleValue()));
            hash.end(number);
        });
        return hash.hex();
    }

    private static List<Double> measured(CompiledModel model, History history) {
        return model.driftingCovariate().stream()
                .flatMap(covariate -> IntStream.range(0, history.occasions())
                        .mapToObj(t -> covariate.measurements().at(history.row(), t)))
                .toList();
    }
}
