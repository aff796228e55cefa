package org.muster.hmm.internal.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.hmm.internal.bench.Sweep.Case;

/**
 * All that a run found.
 *
 * @param unusable the obstacle of each back end that cannot run, by its name
 */
public record BenchmarkResults(
        int threads,
        List<TimedBackend> backends,
        Map<String, String> unusable,
        List<Measurement> measurements,
        List<String> warnings) {

    public List<Sweep> sweeps() {
        return measurements.stream().map(each -> each.of().sweep()).distinct().toList();
    }

    public List<Measurement> in(Sweep sweep, EvaluationKind work) {
        return measurements.stream()
                .filter(each -> each.of().sweep() == sweep && each.work() == work)
                .toList();
    }

    public String title(Sweep sweep) {
        return sweep.title(in(sweep, EvaluationKind.VALUE).getFirst().of().shape());
    }

    public Optional<Measurement> find(Case of, String backend, EvaluationKind work) {
        return measurements.stream()
                .filter(each -> each.of().equals(of) && each.backend().name().equals(backend) && each.work() == work)
                .findFirst();
    }

    /** Returns the ratio of steps a second to the reference's, or NaN if that was not timed. */
    public double speedUp(Measurement measurement) {
        return find(measurement.of(), BackendBenchmark.REFERENCE, measurement.work())
                .map(reference -> measurement.stepsPerSecond() / reference.stepsPerSecond())
                .orElse(Double.NaN);
    }
}
