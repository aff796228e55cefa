package org.muster.benchmarks;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.muster.benchmarks.calibration.Calibration;
import org.muster.benchmarks.calibration.IntervalCoverage;
import org.muster.benchmarks.maxima.MaximumStudy;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.benchmarks.simulation.HistoryGrid;

/** The entry point of {@code benchmarks/run}. */
public final class BenchmarksMain {
    private static final String USAGE = """
            Usage: benchmarks/run report                   times the hot loops beside the peak benchmark
                   benchmarks/run guard                    fails if one has become slow, or allocates
                   benchmarks/run abundance                times a gradient from 40 animals a site to a million
                   benchmarks/run hmm                      times HmmBatch beside a plain loop, and measures its memory
                   benchmarks/run grid NAME SIZE FILE      simulates sparse, abundant or histories data
                   benchmarks/run calibrate MODEL TIMES    checks posteriors (counts, populations) or intervals
                   benchmarks/run maxima SEED TIMES        counts the awkward data sets whose maximum a fit misses
                   benchmarks/run ARGUMENT...              is JMH itself: try -l or -h""";

    private BenchmarksMain() {}

    /** Runs one of those commands. */
    public static void main(String[] arguments) throws Throwable {
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "" -> refuse(USAGE);
            case "report" -> SpeedReport.print();
            case "guard" -> System.exit(SpeedGuard.passes() ? 0 : 1);
            case "abundance" -> AbundanceSweep.print();
            case "hmm" -> HmmBatchReport.print();
            case "grid" -> grid(arguments);
            case "calibrate" -> calibrate(arguments);
            case "maxima" -> maxima(arguments);
            default -> org.openjdk.jmh.Main.main(arguments);
        }
    }

    private static void grid(String[] arguments) {
        if (arguments.length != 4
                || !arguments[1].matches("sparse|abundant|histories")
                || !arguments[2].matches("[1-9][0-9]{0,7}")) {
            refuse(USAGE);
        }
        int size = Integer.parseInt(arguments[2]);
        try {
            Path file = Files.createFile(Path.of(arguments[3]));
            switch (arguments[1]) {
                case "sparse" -> new CountGrid(CountGrid.SPARSE).write(size, file);
                case "abundant" -> new CountGrid(CountGrid.ABUNDANT).write(size, file);
                default -> new HistoryGrid().write(size, file);
            }
        } catch (FileAlreadyExistsException _) {
            refuse(arguments[3] + " exists already. Remove it, or give another name.");
        } catch (IOException e) {
            refuse("Could not write " + arguments[3] + ": " + e);
        }
    }

    private static void calibrate(String[] arguments) {
        if (arguments.length != 3
                || !arguments[1].matches("counts|populations|intervals")
                || !arguments[2].matches("[1-9][0-9]{0,5}")) {
            refuse(USAGE);
        }
        int replicates = Integer.parseInt(arguments[2]);
        boolean passes = arguments[1].equals("intervals")
                ? IntervalCoverage.passes(replicates)
                : Calibration.passes(arguments[1], replicates);
        System.exit(passes ? 0 : 1);
    }

    private static void maxima(String[] arguments) {
        if (arguments.length != 3 || !arguments[1].matches("[0-9]{1,9}") || !arguments[2].matches("[1-9][0-9]{0,5}")) {
            refuse(USAGE);
        }
        System.exit(MaximumStudy.passes(Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2])) ? 0 : 1);
    }

    private static void refuse(String message) {
        System.err.println(message);
        System.exit(2);
    }
}
