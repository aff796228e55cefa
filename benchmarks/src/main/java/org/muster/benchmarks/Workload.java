package org.muster.benchmarks;

import java.util.HashMap;
import java.util.Map;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.benchmarks.simulation.HistoryGrid;

/**
 * A benchmark that has a {@code value} and a {@code gradient}, at one size.
 *
 * @param steps the transitions in one evaluation
 * @param states the number of hidden states, whose square is a step's nominal number of multiply-adds
 */
record Workload(String name, Class<?> benchmark, Map<String, Object> parameters, double steps, int states) {
    static Workload sparse(int sites, int bound) {
        return counts("sparse", CountGrid.SPARSE, sites, bound);
    }

    static Workload abundant(int sites) {
        return counts("abundant", CountGrid.ABUNDANT, sites, 150);
    }

    private static Workload counts(String grid, double abundance, int sites, int bound) {
        return new Workload(
                grid + " " + sites + ", K = " + bound,
                CountBenchmark.class,
                Map.of("abundance", abundance, "bound", bound, "sites", sites),
                sites * (CountGrid.PERIODS - 1.0),
                bound + 1);
    }

    static Workload histories(int animals) {
        double steps = animals * HistoryGrid.MEAN_INTERVALS;
        return new Workload(
                "histories " + animals, CaptureBenchmark.class, Map.of("animals", animals), steps, HistoryGrid.STATES);
    }

    static Workload dense(int states) {
        double steps = DenseBenchmark.CHAINS * (DenseBenchmark.STEPS - 1.0);
        return new Workload(
                "dense, " + states + " states", DenseBenchmark.class, Map.of("states", states), steps, states);
    }

    /** Returns this workload with one more of JMH's parameters, which its name then shows. */
    Workload with(String parameter, Object value) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put(parameter, value);
        return new Workload(name + ", " + parameter + " " + value, benchmark, all, steps, states);
    }

    /** Returns the nanoseconds of one evaluation's nominal multiply-adds, at so many in a nanosecond. */
    double nominal(double peak) {
        return steps * states * states / peak;
    }
}
