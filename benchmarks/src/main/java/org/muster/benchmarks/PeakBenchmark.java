package org.muster.benchmarks;

import org.muster.simd.peak.VectorPeak;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The most double multiply-adds that one core does from Java: the yardstick for every other benchmark. */
@State(Scope.Thread)
public class PeakBenchmark {

    @Benchmark
    public double multiplyAdds() {
        return VectorPeak.multiplyAdds();
    }
}
