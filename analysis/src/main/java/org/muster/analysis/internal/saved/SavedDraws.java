package org.muster.analysis.internal.saved;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.draws.StoredDraws;
import org.muster.analysis.internal.estimate.PosteriorEstimates;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.data.InputException;
import org.muster.inference.Draw;

/** Joins a posterior's summaries with its draws. */
final class SavedDraws {
    /** As a share of the draws' size: far above rounding, and far below the Monte Carlo error between two runs. */
    private static final double SAME_MEAN = 1e-9;

    private SavedDraws() {}

    static PosteriorEstimates of(SavedResult result) {
        var coefficients = result.json().get(SavedFit.COEFFICIENTS).fields();
        List<String> names = List.copyOf(coefficients.keySet());
        double[] means = coefficients.values().stream()
                .mapToDouble(summary -> summary.get("mean").number())
                .toArray();
        return new PosteriorEstimates(
                names, means, result.draws().isEmpty() ? read(result, names, means) : result.draws());
    }

    private static List<List<Draw>> read(SavedResult result, List<String> names, double[] means) {
        StoredValue sampler = result.json().get("sampler");
        int length = (int) sampler.get("draws").number();
        List<List<Draw>> chains = new ArrayList<>();
        do {
            chains.add(StoredDraws.read(result.folder(), chains.size(), length, names.size()));
        } while (chains.size() < sampler.get("chains").number());

        // The chains' files name no run, and another's may have the same shape.
        double[] sums = new double[means.length];
        double[] sizes = new double[means.length];
        chains.stream().flatMap(List::stream).map(Draw::values).forEach(draw -> {
            for (int i = 0; i < draw.length; i++) {
                sums[i] += draw[i];
                sizes[i] += Math.abs(draw[i]);
            }
        });
        for (int i = 0; i < means.length; i++) {
            if (!Double.isFinite(sums[i])
                    || Math.abs(sums[i] - means[i] * chains.size() * length) > SAME_MEAN * sizes[i]) {
                throw new InputException("The chains in " + result.folder() + " are not those that " + result.file()
                        + " summarises: their mean of " + names.get(i) + " differs. They are of another run, or a file"
                        + " has been changed. Restore the run's folder, or sample again.");
            }
        }
        return chains;
    }
}
