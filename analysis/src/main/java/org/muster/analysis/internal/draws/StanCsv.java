package org.muster.analysis.internal.draws;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.muster.analysis.internal.draws.SavedCheckpoint.ElapsedTime;
import org.muster.analysis.internal.text.Numerals;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.Sampler;

/**
 * The text of a chain's file, in CmdStan's layout. It is a stored format: any change needs a new version.
 *
 * <p>None of the user's words are in it. Readers search the comments for phrases, and a spreadsheet would split them at
 * commas and run what follows. Nor is the metric, whose coordinates are not the columns'.
 */
final class StanCsv {
    private static final int VERSION = 1;
    private static final List<String> STATISTICS =
            List.of("lp__", "accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__");

    private StanCsv() {}

    /** Returns all that comes before the draws of a chain whose warm-up, of so many iterations, has just ended. */
    static String opening(RunRecord run, DrawColumns columns, int warmup, Checkpoint tuned) {
        Sampler sampler = run.sampler();
        boolean isDense = tuned.metric().size() > tuned.position().size();
        return String.join(
                "\n",
                "# muster_draws_version = " + VERSION,
                "# model = " + run.model().specification().family(),
                "# method = sample",
                "#   sample",
                "#     num_samples = " + sampler.draws(),
                "#     num_warmup = " + warmup,
                "#     save_warmup = 0",
                "#     thin = 1",
                "#     adapt",
                "#       engaged = " + (warmup > 0 ? 1 : 0),
                "#       delta = " + sampler.targetAcceptance(),
                algorithm(sampler),
                "#         metric = " + (isDense ? "dense_e" : "diag_e"),
                "#     num_chains = " + sampler.chains(),
                "# id = " + (tuned.chain() + 1),
                "# random",
                "#   seed = " + sampler.seed(),
                "# muster_backend = " + run.backend(),
                "# muster_settings = " + RunRecord.FILE,
                "# muster_columns = " + DrawColumns.FILE,
                String.join(",", STATISTICS) + "," + String.join(",", columns.headings()),
                "# Adaptation terminated",
                "# Step size = " + tuned.stepSize(),
                "");
    }

    private static String algorithm(Sampler sampler) {
        return sampler.maxDepth() == 0
                ? "#     algorithm = metropolis\n#       metropolis"
                : String.join(
                        "\n",
                        "#     algorithm = hmc",
                        "#       hmc",
                        "#         engine = nuts",
                        "#           nuts",
                        "#             max_depth = " + sampler.maxDepth());
    }

    /** Returns a draw's line, with digits enough to read every number back exactly. */
    static String line(Draw draw) {
        Draw.Statistics statistics = draw.statistics();
        var line = new StringBuilder()
                .append(statistics.logDensity())
                .append(',')
                .append(statistics.acceptance())
                .append(',')
                .append(statistics.stepSize())
                .append(',')
                .append(statistics.treeDepth())
                .append(',')
                .append(statistics.leapfrogSteps())
                .append(statistics.divergent() ? ",1," : ",0,")
                .append(statistics.energy());
        for (double value : draw.values()) {
            line.append(',').append(value);
        }
        return line.append('\n').toString();
    }

    static String closing(ElapsedTime elapsed) {
        return "#\n#  Elapsed Time: " + Numerals.fixed(elapsed.warmup(), 3) + " seconds (Warm-up)\n"
                + "#                " + Numerals.fixed(elapsed.sampling(), 3) + " seconds (Sampling)\n"
                + "#                " + Numerals.fixed(elapsed.warmup() + elapsed.sampling(), 3)
                + " seconds (Total)\n#\n";
    }

    /** Returns the draws among a file's lines. */
    static Stream<Draw> draws(Stream<String> lines) {
        return lines.filter(line -> !line.startsWith("#")).skip(1).map(StanCsv::draw);
    }

    private static Draw draw(String line) {
        double[] cells = Arrays.stream(line.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        var statistics = new Draw.Statistics(
                cells[0], cells[1], cells[2], (int) cells[3], (int) cells[4], cells[5] != 0, cells[6]);
        return new Draw(statistics, Arrays.copyOfRange(cells, STATISTICS.size(), cells.length));
    }
}
