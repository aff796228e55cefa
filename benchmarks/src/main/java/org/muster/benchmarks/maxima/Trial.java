package org.muster.benchmarks.maxima;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.models.Likelihood;
import org.muster.models.Model;

/**
 * A simulated data set, with a model that is seldom the one that made it.
 *
 * @param kind the dynamics or the family
 */
record Trial(String kind, Model model) {
    static final Engine ENGINE = Engine.fastest().withThreads(1);

    /** Draws counts or capture histories, and draws again if the model refuses them, as when nothing was caught. */
    static Trial draw(boolean ofCounts, RandomVariates random) {
        while (true) {
            try {
                Trial trial = ofCounts ? new AwkwardCounts(random).trial() : new AwkwardHistories(random).trial();
                try (Likelihood _ = trial.model.likelihood(ENGINE)) {
                    return trial;
                }
            } catch (InputException _) {
                // The stream has moved on, so the next data differ.
            }
        }
    }

    static InputStream stream(CharSequence text) {
        return new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Returns a formula for each parameter: a constant, or with some chance one of these terms. */
    static String[] formulas(RandomVariates random, double chance, List<String> terms, String... parameters) {
        String[] formulas = new String[parameters.length];
        for (int i = 0; i < formulas.length; i++) {
            formulas[i] = parameters[i] + " ~ " + (random.uniform() < chance ? random.oneOf(terms) : "1");
        }
        return formulas;
    }
}
