package org.muster.hmm.batch;

import java.util.ArrayList;
import java.util.List;
import org.muster.hmm.internal.evaluation.WorkerPool;
import org.muster.hmm.internal.spi.Backend;

/** Takes a caller's rates to the engine's coefficients, and the engine's gradient back, on several threads. */
final class RateLinks implements AutoCloseable {
    /** The entries that a thread takes at a time: enough to be worth waking it for. */
    private static final int RUN = 1 << 14;

    private record Run(RateArray array, int from, int to) {}

    private final SiteVisits visits;
    private final Backend backend;
    private final List<Run> runs = new ArrayList<>();
    private final WorkerPool workers;
    private final double[] coefficients;

    /** For each run: its first entry that is out of range, or −1. */
    private final int[] faults;

    RateLinks(CountBatch batch, Backend backend, int threads) {
        this.backend = backend;
        visits = batch.visits;
        for (RateArray array : batch.arrays) {
            for (int from = 0; from < array.length(); from += RUN) {
                runs.add(new Run(array, from, Math.min(array.length(), from + RUN)));
            }
        }
        coefficients = new double[batch.chains.coefficients()];
        faults = new int[runs.size()];
        workers = new WorkerPool(Math.clamp(coefficients.length / RUN, 1, threads));
    }

    /** Returns the coefficients, which last until the next call, or refuses the first value that is out of range. */
    double[] link(CountValues values) {
        workers.run(runs.size(), (_, run) -> faults[run] = link(runs.get(run), values));
        for (int run = 0; run < faults.length; run++) {
            if (faults[run] >= 0) {
                throw outOfRange(runs.get(run).array, faults[run], values);
            }
        }
        return coefficients;
    }

    private int link(Run run, CountValues values) {
        RateArray array = run.array;
        double[] natural = values.array(array.rate());
        for (int i = run.from; i < run.to; i++) {
            if (!array.range().holds(natural[i]) && (array.rate() != CountRate.P || visits.isMade(i))) {
                return i;
            }
            coefficients[array.first() + i] = array.antilog(natural[i]);
        }
        backend.log(coefficients, array.first() + run.from, array.first() + run.to);
        return -1;
    }

    private IllegalArgumentException outOfRange(RateArray array, int i, CountValues values) {
        String place = switch (array.rate()) {
            case LAMBDA, ALPHA, PSI -> "site " + i;
            case GAMMA, OMEGA, IOTA -> visits.describeInterval(i);
            case P -> visits.describePlace(i);
        };
        return new IllegalArgumentException(array.rate() + "[" + i + "], at " + place + ", is "
                + values.array(array.rate())[i] + ", but must be " + array.range().rule);
    }

    /** Overwrites {@code gradient} with the derivatives by the values, and leaves zeros in {@code byCoefficients}. */
    void pullBack(CountValues values, double[] byCoefficients, CountValues gradient) {
        workers.run(runs.size(), (_, run) -> pullBack(runs.get(run), values, byCoefficients, gradient));
    }

    private static void pullBack(Run run, CountValues values, double[] byCoefficients, CountValues gradient) {
        RateArray array = run.array;
        double[] natural = values.array(array.rate());
        double[] derivatives = gradient.array(array.rate());
        for (int i = run.from; i < run.to; i++) {
            derivatives[i] = array.derivative(natural[i], byCoefficients[array.first() + i]);
            byCoefficients[array.first() + i] = 0;
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
