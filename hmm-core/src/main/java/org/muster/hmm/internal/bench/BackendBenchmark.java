package org.muster.hmm.internal.bench;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.muster.hmm.internal.bench.Sweep.Case;
import org.muster.hmm.internal.bench.WarmTimer.Timing;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.spi.Backend;

/** One run: the back ends are checked against the reference, and only then timed. */
public final class BackendBenchmark {
    /** The back end that the others are checked and compared against. It is slow, so it gets samples of batches. */
    public static final String REFERENCE = "scalar";

    private record TimingKey(String backend, BatchShape shape) {}

    private final List<Case> cases;
    private final int threads;
    private final WarmTimer timer;
    private final Consumer<String> progress;

    /** Cases may share a batch, or its sample. */
    private final Map<TimingKey, Map<EvaluationKind, Timing>> timings = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();

    /** Prepares a run, which tells {@code progress} what it is doing. */
    public BackendBenchmark(List<Case> cases, int threads, WarmTimer timer, Consumer<String> progress) {
        this.cases = cases;
        this.threads = threads;
        this.timer = timer;
        this.progress = progress;
    }

    /**
     * Runs those of these back ends that can run.
     *
     * @throws DisagreementException if one of them gives a wrong answer
     */
    public BenchmarkResults run(List<Backend> wanted) {
        List<Backend> backends = new ArrayList<>();
        Map<String, String> unusable = new LinkedHashMap<>();
        for (Backend backend : wanted) {
            backend.obstacle()
                    .ifPresentOrElse(obstacle -> unusable.put(backend.name(), obstacle), () -> backends.add(backend));
        }
        List<LoadedDenseChains> open = new ArrayList<>();
        try {
            backends.forEach(each -> open.add(VerificationSuite.keepOpen(each)));
            return results(backends, unusable);
        } finally {
            open.forEach(LoadedDenseChains::close);
        }
    }

    private BenchmarkResults results(List<Backend> backends, Map<String, String> unusable) {
        Map<String, Agreement> agreements = check(backends);
        List<TimedBackend> timedBackends = backends.stream()
                .map(each -> new TimedBackend(each.name(), device(each), peak(each), agreements.get(each.name())))
                .toList();
        List<Measurement> measurements = new ArrayList<>();
        for (Case each : cases) {
            for (int i = 0; i < backends.size(); i++) {
                if (each.shape().runsOn(backends.get(i))) {
                    measurements.addAll(measure(each, backends.get(i), timedBackends.get(i)));
                }
            }
        }
        for (Backend backend : backends) {
            if (!cases.stream().allMatch(each -> each.shape().runsOn(backend))) {
                warnings.add("The " + backend.name() + " back end needs a K, so it was not timed by abundance.");
            }
        }
        return new BenchmarkResults(threads, timedBackends, unusable, measurements, warnings);
    }

    /** Returns the largest differences of each back end but the reference. */
    private Map<String, Agreement> check(List<Backend> backends) {
        List<Backend> others =
                backends.stream().filter(each -> !isReference(each)).toList();
        if (others.isEmpty()) {
            return Map.of();
        }
        Backend reference = Backend.named(REFERENCE).orElseThrow();
        Map<String, Agreement> agreements = new HashMap<>();
        List<BatchShape> samples = cases.stream()
                .map(each -> each.shape().sample(threads))
                .distinct()
                .toList();
        for (BatchShape sample : samples) {
            progress.accept("Checking that the back ends agree on " + sample.describe());
            TestBatch batch = sample.simulate();
            BackendOutputs expected = BackendOutputs.totalsOf(reference, batch, threads);
            for (Backend other : others.stream().filter(sample::runsOn).toList()) {
                Agreement agreement = Agreement.of(
                        BackendOutputs.totalsOf(other, batch, threads).errorsAgainst(expected));
                agreement.require(
                        "The " + other.name() + " and " + REFERENCE + " back ends disagree on " + sample.describe());
                agreements.merge(other.name(), agreement, Agreement::worse);
            }
        }
        return agreements;
    }

    private double peak(Backend backend) {
        String subject = "the peak of " + backend.name();
        progress.accept("Measuring " + subject);
        Timing multiplyAdd = timer.measure(() -> 1 / backend.peak(threads));
        warnUnlessSettled(multiplyAdd, subject);
        // A disturbance can only lower a peak, which would flatter every share of it.
        return 1 / multiplyAdd.least();
    }

    private List<Measurement> measure(Case of, Backend backend, TimedBackend timed) {
        BatchShape shape =
                isReference(backend) || isCpuBehindDriver(backend) ? of.shape().sample(threads) : of.shape();
        String subject = backend.name() + " on " + shape.describe();
        int number = cases.indexOf(of) + 1;
        progress.accept("Case " + number + " of " + cases.size() + ": timing " + subject);
        var times = timings.computeIfAbsent(
                new TimingKey(backend.name(), shape), _ -> time(backend, shape.simulate(), subject));
        return times.entrySet().stream()
                .map(each -> new Measurement(of, timed, each.getKey(), shape, each.getValue()))
                .toList();
    }

    private Map<EvaluationKind, Timing> time(Backend backend, TestBatch batch, String subject) {
        return batch.evaluate(backend, threads, evaluator -> {
            Map<EvaluationKind, Timing> times = new EnumMap<>(EvaluationKind.class);
            for (EvaluationKind work : EvaluationKind.values()) {
                Timing timing = timer.time(work.on(evaluator, batch.coefficients()));
                warnUnlessSettled(timing, work == EvaluationKind.GRADIENT ? subject + " with the gradient" : subject);
                times.put(work, timing);
            }
            return times;
        });
    }

    private void warnUnlessSettled(Timing timing, String subject) {
        if (!timing.settled()) {
            warnings.add("The JVM did not finish warming up for " + subject + ", so that figure may be too slow.");
        }
    }

    private static String device(Backend backend) {
        return (isCpuBehindDriver(backend) ? "CPU through a driver: " : "") + backend.device();
    }

    /** Kernels that are made for a GPU are slow there, so it too gets samples. */
    private static boolean isCpuBehindDriver(Backend backend) {
        return backend.hasDriver() && backend.isCpu();
    }

    private static boolean isReference(Backend backend) {
        return backend.name().equals(REFERENCE);
    }
}
