package org.muster.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.text.Numerals;
import org.muster.hmm.internal.bench.BackendBenchmark;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.DisagreementException;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.bench.WarmTimer;
import org.muster.hmm.internal.scalar.ScalarBackend;
import org.muster.hmm.internal.spi.Backend;

/** The clock moves on by a second whenever it is read, so every evaluation takes exactly that. */
class BenchTest {
    private static final Map<Sweep, List<Integer>> SMALL = Map.of(Sweep.K, List.of(9), Sweep.STATES, List.of(3));
    private static final Backend RIGHT = new AlteredBackend(1, 1, 1);

    private double now;
    private boolean compiling;

    private BenchmarkResults run(Map<Sweep, List<Integer>> sweeps, Backend other, Predicate<String> wanted) {
        var timer = new WarmTimer(1, () -> now++, () -> compiling, () -> 0);
        List<Sweep.Case> cases = new TreeMap<>(sweeps)
                .entrySet().stream()
                        .flatMap(sweep -> sweep.getValue().stream()
                                .map(size -> new Sweep.Case(
                                        sweep.getKey(), size, sweep.getKey().at(size, 20))))
                        .toList();
        return new BackendBenchmark(cases, 1, timer, _ -> {})
                .run(Stream.of(other, new ScalarBackend())
                        .filter(each -> wanted.test(each.name()))
                        .toList());
    }

    private static List<String> text(BenchmarkResults results) {
        return new BenchView(results, Machine.here(), List.of(), false).text();
    }

    @ParameterizedTest
    @CsvSource({
        "1.00000001, 1, 1, the log-likelihoods have a relative difference of 1.00e-8",
        "1, 1.00000001, 1, the log-likelihoods have a relative difference of 1.00e-8",
        "1, 1, 1.001, the gradients have a relative difference",
        "NaN, 1, 1, one of the log-likelihoods is not finite",
        "1, 1, NaN, one of the gradients is not finite"
    })
    void aWrongBackendStopsTheRunBeforeAnythingIsTimed(double alone, double with, double derivative, String problem) {
        assertThatThrownBy(() -> run(SMALL, new AlteredBackend(alone, with, derivative), "altered"::equals))
                .isInstanceOfSatisfying(
                        DisagreementException.class,
                        e -> assertThat(e.describe(Numerals::significant))
                                .contains("altered and scalar back ends disagree on 20 sites at K = 9", problem));
        assertThat(now).isZero();
    }

    @Test
    void roundingErrorIsAllowedAndReported() {
        BenchmarkResults results = run(SMALL, new AlteredBackend(1 + 1e-11, 1, 1), "altered"::equals);
        assertThat(results.backends().getFirst().agreement().value()).isCloseTo(1e-11, within(1e-14));
    }

    @Test
    void shareOfPeakIsStatesSquaredForEachTransitionAndThriceThatWithTheGradient() {
        // 20 sites make 9 transitions each among 10 states, and 20 dense chains make 19 each among 3.
        List<Measurement> measurements = run(SMALL, RIGHT, "altered"::equals).measurements();
        assertThat(measurements).extracting(Measurement::stepsPerSecond).containsExactly(180.0, 180.0, 380.0, 380.0);
        assertThat(measurements.stream()
                        .mapToDouble(each -> each.shareOfPeak() * AlteredBackend.PEAK)
                        .toArray())
                .containsExactly(new double[] {18_000, 54_000, 3_420, 10_260}, within(1e-6));
    }

    @Test
    void onlyScalarIsTimedOnASampleAndTheSpeedUpAllowsForIt() {
        BenchmarkResults results = run(Map.of(Sweep.SITES, List.of(60)), RIGHT, _ -> true);
        List<Measurement> values = results.in(Sweep.SITES, EvaluationKind.VALUE);
        assertThat(values).extracting(each -> each.timed().chains()).containsExactly(60, 30);
        assertThat(values).extracting(Measurement::wholeSeconds).containsExactly(1.0, 2.0);
        assertThat(values).extracting(results::speedUp).containsExactly(2.0, 1.0);
        assertThat(text(results)).anyMatch(line -> line.startsWith("Sample: "));
    }

    @ParameterizedTest
    @CsvSource({"true, 30, 'CPU through a driver: an abacus'", "false, 60, an abacus"})
    void aCpuBehindADriverIsCalledOneAndIsTimedOnASample(boolean cpu, int timed, String device) {
        Backend driven = new AlteredBackend(1, 1, 1) {
            @Override
            public boolean hasDriver() {
                return true;
            }

            @Override
            public boolean isCpu() {
                return cpu;
            }
        };
        Measurement measurement = run(Map.of(Sweep.SITES, List.of(60)), driven, "altered"::equals)
                .measurements()
                .getFirst();
        assertThat(measurement.timed().chains()).isEqualTo(timed);
        assertThat(measurement.backend().device()).isEqualTo(device);
    }

    @Test
    void theSweepOfAbundanceHasNoKAndNoShareOfPeak() {
        BenchmarkResults results = run(Map.of(Sweep.ABUNDANCE, List.of(5_000)), RIGHT, "scalar"::equals);
        // 8 of the 20 sites make 9 transitions each.
        assertThat(text(results))
                .contains("Counts by abundance, at 20 sites and no K")
                .anyMatch(line -> line.matches(" *5,000 +scalar +8 +72 +72 *"));
    }

    @Test
    void aBackendThatNeedsABoundIsLeftOutOfTheSweepOfAbundance() {
        Backend bounded = new AlteredBackend(1, 1, 1) {
            @Override
            public boolean needsBound() {
                return true;
            }
        };
        BenchmarkResults results =
                run(Map.of(Sweep.K, List.of(9), Sweep.ABUNDANCE, List.of(5)), bounded, "altered"::equals);
        assertThat(results.sweeps()).containsExactly(Sweep.K);
        assertThat(results.warnings()).singleElement().asString().contains("altered back end needs a K");
    }

    @Test
    void anUnusableBackendIsNamedWithItsReason() {
        Backend unplugged = new AlteredBackend() {
            @Override
            public Optional<String> obstacle() {
                return Optional.of("it is unplugged.");
            }
        };
        assertThat(text(run(SMALL, unplugged, _ -> true)))
                .contains(
                        "altered cannot run: it is unplugged.",
                        "Only scalar ran, so there was nothing to check it against.");
    }

    @Test
    void aBusyMachineIsWarnedOf() {
        assertThat(BackgroundLoad.warnings(0.05)).isEmpty();
        assertThat(BackgroundLoad.warnings(0.4)).singleElement().asString().contains("about 40% of the processor");
    }

    @Test
    void timesThatNeverSettleAreWarnedOf() {
        compiling = true;
        assertThat(run(SMALL, RIGHT, "altered"::equals).warnings())
                .hasSize(5)
                .anyMatch(each -> each.contains("warming up for altered on 20 sites at K = 9 with the gradient"));
    }
}
