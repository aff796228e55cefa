package org.muster.cli.bench;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.cli.bench.Plan.Case;
import org.muster.cli.bench.Results.Unusable;
import org.muster.cli.bench.Timer.Timing;
import org.muster.cli.output.ProgressLine;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.spi.Backend;

/** One run: the back ends are checked against the reference, and only then timed. */
public final class Bench {
    /** The back end that the others are checked and compared against. It is slow, so it gets samples of batches. */
    static final String REFERENCE = "scalar";

    private record Trial(String backend, Shape shape) {}

    private final Plan plan;
    private final int threads;
    private final Timer timer;
    private final ProgressLine progress;

    /** Cases may share a batch, or its sample. */
    private final Map<Trial, Map<Work, Timing>> timings = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();

    /** Prepares a run in which each figure is the median over so many seconds. */
    public Bench(Plan plan, int threads, double seconds, ProgressLine progress) {
        this(plan, threads, new Timer(seconds, new HotSpot()), progress);
    }

    Bench(Plan plan, int threads, Timer timer, ProgressLine progress) {
        this.plan = plan;
        this.threads = threads;
        this.timer = timer;
        this.progress = progress;
    }

    /**
     * Runs those of these back ends that can run.
     *
     * @throws DisagreementException if one of them gives a wrong answer
     */
    public BenchReport run(List<Backend> wanted) {
        var load = new OtherLoad();
        Results results = results(wanted);
        return new BenchReport(results, load.warnings());
    }

    Results results(List<Backend> wanted) {
        List<Backend> backends = new ArrayList<>();
        List<Unusable> unusable = new ArrayList<>();
        for (Backend backend : wanted) {
            Optional<String> obstacle = backend.obstacle();
            if (obstacle.isPresent()) {
                unusable.add(new Unusable(backend.name(), obstacle.get()));
            } else {
                backends.add(backend);
            }
        }
        List<LoadedDenseChains> open = new ArrayList<>();
        try {
            backends.forEach(each -> open.add(VerificationSuite.keepOpen(each)));
            return results(backends, unusable);
        } finally {
            open.forEach(LoadedDenseChains::close);
        }
    }

    private Results results(List<Backend> backends, List<Unusable> unusable) {
        Map<String, Agreement> agreements = check(backends);
        List<Entrant> entrants = backends.stream()
                .map(each -> new Entrant(each.name(), device(each), peak(each), agreements.get(each.name())))
                .toList();
        List<Measurement> measurements = new ArrayList<>();
        for (Case each : plan.cases()) {
            for (int i = 0; i < backends.size(); i++) {
                measurements.addAll(measure(each, backends.get(i), entrants.get(i)));
            }
        }
        return new Results(Machine.here(), threads, entrants, unusable, measurements, warnings);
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
        List<Shape> samples = plan.cases().stream()
                .map(each -> each.shape().sample(threads))
                .distinct()
                .toList();
        for (Shape sample : samples) {
            progress.show(() -> "Checking that the back ends agree on " + sample.describe());
            TestBatch batch = sample.simulate();
            BackendOutputs expected = BackendOutputs.totalsOf(reference, batch, threads);
            for (Backend other : others) {
                Agreement agreement = Agreement.of(
                        BackendOutputs.totalsOf(other, batch, threads).gapsFrom(expected));
                agreement.require(
                        "The " + other.name() + " and " + REFERENCE + " back ends disagree on " + sample.describe());
                agreements.merge(other.name(), agreement, Agreement::worse);
            }
        }
        return agreements;
    }

    private double peak(Backend backend) {
        String subject = "the peak of " + backend.name();
        progress.show(() -> "Measuring " + subject);
        Timing multiplyAdd = timer.measure(() -> 1 / backend.peak(threads));
        warnUnlessSettled(multiplyAdd, subject);
        // A disturbance can only lower a peak, which would flatter every share of it.
        return 1 / multiplyAdd.least();
    }

    private List<Measurement> measure(Case of, Backend backend, Entrant entrant) {
        Shape shape =
                isReference(backend) || isCpuBehindDriver(backend) ? of.shape().sample(threads) : of.shape();
        String subject = backend.name() + " on " + shape.describe();
        int number = plan.cases().indexOf(of) + 1;
        progress.show(() -> "Case " + number + " of " + plan.cases().size() + ": timing " + subject);
        return timings
                .computeIfAbsent(new Trial(backend.name(), shape), _ -> time(backend, shape.simulate(), subject))
                .entrySet()
                .stream()
                .map(each -> new Measurement(of, entrant, each.getKey(), shape, each.getValue()))
                .toList();
    }

    private Map<Work, Timing> time(Backend backend, TestBatch batch, String subject) {
        return batch.evaluate(backend, threads, evaluator -> {
            Map<Work, Timing> times = new EnumMap<>(Work.class);
            for (Work work : Work.values()) {
                Timing timing = timer.time(work.on(evaluator, batch.coefficients()));
                warnUnlessSettled(timing, work == Work.GRADIENT ? subject + " with the gradient" : subject);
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
