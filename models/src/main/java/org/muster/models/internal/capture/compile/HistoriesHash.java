package org.muster.models.internal.capture.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.dense.SequenceIndex;
import org.muster.models.internal.DataHash;
import org.muster.models.internal.capture.drift.DriftingCovariate;
import org.muster.models.internal.capture.histories.History;

/** The digest of a study's histories as its model reads them. Saved fits store it, so it can never change. */
public final class HistoriesHash {
    private HistoriesHash() {}

    /**
     * Returns the digest.
     *
     * @param given what the likelihood conditions on, and so leaves out of the observations
     */
    public static String of(CompiledModel model, String given) {
        // Adding up first keeps a frequency that is split into fractions from being rounded in parts.
        SequenceIndex kinds = new SequenceIndex();
        IntList examples = new IntList();
        double[] animals = new double[model.data().rows()];
        Map<String, Integer> populations = new HashMap<>();
        for (int row = 0; row < animals.length; row++) {
            int population = populations.computeIfAbsent(population(model, row), _ -> populations.size());
            int kind = kinds.add(key(model.data().history(row), population, measured(model, row)));
            if (kind == examples.size()) {
                examples.add(row);
            }
            animals[kind] += model.data().weight(row);
        }
        DataHash hash = new DataHash();
        String study = given + model.data().times().periods().signature();
        for (int kind = 0; kind < examples.size(); kind++) {
            addFields(model, examples.get(kind), hash.add(study));
            hash.end(animals[kind]);
        }
        return hash.hex();
    }

    /** Returns a sequence that is the same for two rows just when their fields are. */
    private static int[] key(History history, int population, double[] measured) {
        int at = history.positions();
        int[] key = Arrays.copyOf(history.symbols(), at + 2 + 2 * measured.length);
        key[at++] = population;
        key[at++] = history.isLost() ? 1 : 0;
        for (double value : measured) {
            long bits = Double.doubleToLongBits(value);
            key[at++] = (int) (bits >>> Integer.SIZE);
            key[at++] = (int) bits;
        }
        return key;
    }

    private static void addFields(CompiledModel model, int row, DataHash hash) {
        History history = model.data().history(row);
        hash.add(population(model, row)).add(history.isLost() ? 1 : 0);
        for (int symbol : history.symbols()) {
            hash.add(symbol);
        }
        for (double value : measured(model, row)) {
            hash.add(value);
        }
    }

    private static String population(CompiledModel model, int row) {
        return model.populations().exist() ? model.populations().group(row).name() : "";
    }

    private static double[] measured(CompiledModel model, int row) {
        Optional<DriftingCovariate> covariate = model.driftingCovariate();
        double[] values = new double[covariate.isPresent() ? model.data().occasions() : 0];
        for (int t = 0; t < values.length; t++) {
            values[t] = covariate.orElseThrow().measurements().at(row, t);
        }
        return values;
    }
}
