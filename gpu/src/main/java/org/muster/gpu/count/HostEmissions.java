package org.muster.gpu.count;

import org.muster.gpu.runtime.DeviceWorkspace;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.ListedEmission;

/**
 * A tabulated emission, which only the host can compute. Before a launch it sends each step's probabilities in every
 * state, laid out as the tape is. Afterwards it takes the emission's gradient from the smoothed distributions there.
 */
final class HostEmissions {
    private final DeviceCountChains loaded;
    private final CountObservations data;
    private final ListedEmission emission;
    private final double[] byState;
    private final double[] image;

    HostEmissions(DeviceCountChains loaded, Emission.Tabulated tabulated, int states, int tapeSize) {
        this.loaded = loaded;
        data = loaded.batch.observations();
        emission = new ListedEmission(data, tabulated.table(data));
        byState = new double[states];
        image = new double[tapeSize];
    }

    /** Writes a launch's probabilities at a place in the work buffer. */
    void send(LaunchBatch launch, double[] coefficients, DeviceWorkspace workspace, int place) {
        for (int chain = launch.first(); chain < launch.end(); chain++) {
            int number = loaded.chain(launch.piece().first() + chain);
            for (int t = 0; t < data.length(number); t++) {
                emission.select(data.firstStep(number) + t, coefficients);
                emission.fill(0, byState.length, byState);
                for (int state = 0; state < byState.length; state++) {
                    image[launch.place(chain, t, state)] = Math.exp(byState[state]);
                }
            }
        }
        workspace.write(place, image, 0, (int) launch.tapeSize());
    }

    /** Adds the emission's part of a chain's gradient. */
    void pullBack(TapedChain smoothed, double[] coefficients, double[] gradient) {
        for (int t = 0; t < data.length(smoothed.number()); t++) {
            smoothed.copy(t, byState);
            emission.select(data.firstStep(smoothed.number()) + t, coefficients);
            emission.pullBack(0, byState.length, byState, gradient);
        }
    }
}
