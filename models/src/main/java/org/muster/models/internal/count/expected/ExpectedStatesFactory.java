package org.muster.models.internal.count.expected;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Transition;
import org.muster.models.nmix.Initial;

/** Chooses how to find expected abundance. A model shares its own with the models of data simulated from it. */
public final class ExpectedStatesFactory {
    private final int scaleBound;
    private @Nullable Engine engine;

    /** Takes the K over which a {@linkplain Initial#SCALE scale} distribution is spread. */
    public ExpectedStatesFactory(int scaleBound) {
        this.scaleBound = scaleBound;
    }

    /** Returns the coefficients with which a posterior's draw begins. */
    public static double[] coefficientsOf(double[] draw, CountChains chains) {
        int size = chains.coefficients();
        if (draw.length < size || !Arrays.stream(draw, 0, size).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("expected a finite value for each of " + size + " coefficients");
        }
        return Arrays.copyOf(draw, size);
    }

    public int scaleBound() {
        return scaleBound;
    }

    ExpectedStates of(CountChains chains) {
        CountObservations data = chains.observations();
        boolean linear = !(chains.transition() instanceof Transition.Regulated)
                && IntStream.range(0, data.steps()).allMatch(step -> data.removed(step) == 0);
        return linear
                ? new RecursiveExpectedStates(chains, scaleBound)
                : new EnumeratedExpectedStates(chains, scaleBound, engine());
    }

    /** One thread, since callers share out draws and replicates among the threads that they were allowed. */
    private synchronized Engine engine() {
        if (engine == null) {
            engine = Engine.fastest().withThreads(1);
        }
        return engine;
    }
}
