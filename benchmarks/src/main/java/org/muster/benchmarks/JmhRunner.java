package org.muster.benchmarks;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.muster.simd.peak.VectorPeak;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark at a time, and gives the median of five iterations. */
record JmhRunner(int forks, int warmUps, TimeValue iteration) {
    static final JmhRunner CAREFUL = new JmhRunner(1, 6, TimeValue.seconds(1));
    static final JmhRunner QUICK = new JmhRunner(1, 12, TimeValue.milliseconds(300));

    /** In this JVM, which the caller warms up, so that many cases can be timed within seconds of each other. */
    static final JmhRunner IN_PROCESS = new JmhRunner(0, 1, TimeValue.milliseconds(50));

    /** Returns a runner that warms up for so many times as long. */
    JmhRunner withLongerWarmUp(int factor) {
        return new JmhRunner(forks, factor * warmUps, iteration);
    }

    /** What one call takes. */
    record Cost(double nanoseconds, double bytes) {}

    /** Returns the multiply-adds in a nanosecond, on all of so many threads together. */
    double peak(int threads) throws RunnerException {
        ChainedOptionsBuilder options = options(PeakBenchmark.class, "multiplyAdds");
        return threads * VectorPeak.WORK / run(options.threads(threads)).nanoseconds();
    }

    Cost cost(Class<?> benchmark, String method, Map<String, ?> parameters) throws RunnerException {
        ChainedOptionsBuilder options = options(benchmark, method);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        return run(options);
    }

    private ChainedOptionsBuilder options(Class<?> benchmark, String method) {
        return new OptionsBuilder()
                .include(benchmark.getName() + "\\." + method + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(forks)
                .warmupIterations(warmUps)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static Cost run(ChainedOptionsBuilder options) throws RunnerException {
        RunResult result = new Runner(options.build()).runSingle();
        var allocation = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
        return new Cost(
                result.getPrimaryResult().getStatistics().getPercentile(50),
                allocation.getStatistics().getPercentile(50));
    }
}
