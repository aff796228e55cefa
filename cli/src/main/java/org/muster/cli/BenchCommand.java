package org.muster.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.cli.bench.BenchView;
import org.muster.cli.bench.HotSpot;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import org.muster.hmm.internal.bench.BackendBenchmark;
import org.muster.hmm.internal.bench.DisagreementException;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.spi.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code muster bench}. */
@Command(
        name = "bench",
        sortOptions = false,
        optionListHeading = "%nFlags:%n",
        customSynopsis = "muster bench [FLAG...]",
        description = "Checks that the back ends agree, and times them on this machine.",
        footer = """

            It runs four sweeps, in a minute or two. Give --K, --sites, --states or
            --abundance to run only those sweeps, at your own sizes.

            Examples:
              muster bench
              muster bench --threads 1 --out one-core
              muster bench --backend simd --K 50,500 --batch 20000 --seconds 2
              muster bench --sites 1000,1000000 --json

            --out writes bench.json, bench.csv and the chart, bench.png.""")
final class BenchCommand extends Subcommand {
    private static final int MOST_SECONDS = 60;

    @Option(names = "--K", split = ",", paramLabel = "N", description = "Sweep counts by K (default: 10 to 320).")
    private @Nullable List<Integer> bounds;

    @Option(
            names = "--sites",
            split = ",",
            paramLabel = "N",
            description = "Sweep counts by sites (default: 10 to 100000).")
    private @Nullable List<Integer> sites;

    @Option(
            names = "--states",
            split = ",",
            paramLabel = "N",
            description = "Sweep dense chains by states (default: 2 to 64).")
    private @Nullable List<Integer> states;

    @Option(
            names = "--abundance",
            split = ",",
            paramLabel = "N",
            description = "Sweep counts with no K by animals a site (default: 10 to 1000000).")
    private @Nullable List<Integer> abundances;

    @Option(
            names = "--batch",
            paramLabel = "N",
            description = "Sites or chains in each sweep but that by sites (default: 4096).")
    private Integer batch = 4_096;

    @Option(names = "--seconds", paramLabel = "S", description = "Time each case for so long (default: 0.3).")
    private double seconds = 0.3;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "Time only this one; auto is the fastest (default: all that can run).")
    private @Nullable String backend;

    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads (default: all cores).")
    private Integer threads = Integer.MAX_VALUE;

    @Mixin
    private final OutputFlags output = new OutputFlags();

    @Override
    ExitStatus run(Console console) {
        requireSize("batch", batch, Sweep.SITES.largest());
        List<Sweep.Case> cases = Stream.of(Sweep.values()).flatMap(this::cases).toList();
        int usedThreads = Math.min(
                EngineFlags.requireThreads(threads), Runtime.getRuntime().availableProcessors());
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new InputException(
                    "--seconds cannot be " + seconds + ". Give more than 0, and at most " + MOST_SECONDS + ".");
        }
        List<Backend> wanted = backend == null ? Backend.installed() : List.of(EngineFlags.forLargeJobs(backend));
        output.check(BenchView.FILES, List.of());
        var progress = console.progress();
        var benchmark =
                new BackendBenchmark(cases, usedThreads, HotSpot.timer(seconds), step -> progress.show(() -> step));
        try {
            return output.deliver(BenchView.of(benchmark, wanted, output.writesFiles()), console);
        } catch (DisagreementException e) {
            return console.fail(e.describe(Numerals::significant)
                    + ". Nothing was timed. Use --backend scalar on this machine, and please report this.");
        }
    }

    /** Plans a sweep at the sizes given, or at its usual ones if no sweep was chosen. */
    private Stream<Sweep.Case> cases(Sweep sweep) {
        List<Integer> chosen = switch (sweep) {
            case K -> bounds;
            case SITES -> sites;
            case STATES -> states;
            case ABUNDANCE -> abundances;
        };
        boolean noneChosen = bounds == null && sites == null && states == null && abundances == null;
        List<Integer> sizes = noneChosen ? sweep.usual() : chosen;
        if (sizes == null) {
            return Stream.of();
        }
        if (sizes.isEmpty()) {
            throw new InputException("--" + sweep.key() + " is empty. Give sizes such as 10,20, or leave it out.");
        }
        return sizes.stream().sorted().distinct().map(size -> {
            requireSize(sweep.key(), size, sweep.largest());
            return new Sweep.Case(sweep, size, sweep.at(size, batch));
        });
    }

    private static void requireSize(String flag, int size, int largest) {
        if (size < 1 || size > largest) {
            throw new InputException("--" + flag + " cannot be " + size + ". Give from 1 to " + largest + ".");
        }
    }
}
