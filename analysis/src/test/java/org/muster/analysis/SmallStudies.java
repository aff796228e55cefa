package org.muster.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.hmm.Engine;
import org.muster.models.Specification;

/** Data that are small enough for a test to work out their likelihoods by itself. */
final class SmallStudies {
    static final Engine ENGINE = Engine.fastest().withThreads(1);

    /** Two visits to each site in each of two periods. */
    static final int[][] TWO_PERIODS = {
        {3, 4, 2, 3}, {1, 0, 1, 1}, {6, 5, 4, 6}, {2, 2, 3, 1}, {0, 1, 2, 2}, {4, 3, 1, 2},
        {5, 7, 5, 4}, {2, 1, 0, 1}, {3, 3, 4, 5}, {1, 2, 1, 0}, {4, 2, 3, 3}, {0, 0, 1, 0}
    };

    /** Two visits that disagree more than Poisson counts would, so that the likelihood is highest at p = 0. */
    static final int[][] OPPOSED = {{2, 4}, {5, 2}, {1, 5}, {3, 3}, {7, 1}, {0, 4}, {4, 3}, {3, 2}, {2, 6}, {6, 2}};

    /** How many animals have the histories 111, 110, 101 and 100. */
    static final int[] RINGED = {12, 20, 9, 59};

    static final Specification ONE_PERIOD = Specification.of("nmix").withFixes("gamma=0", "omega=0.5");

    private SmallStudies() {}

    /** Returns counts from a row for each site, which has two visits in each period. */
    static Counts counts(int[][] sites) {
        int width = sites[0].length;
        int rows = sites.length * width;
        return Counts.of(Columns.named("counts")
                .with("site", IntStream.range(0, rows).map(row -> row / width).toArray())
                .with(
                        "period",
                        IntStream.range(0, rows).map(row -> row % width / 2 + 1).toArray())
                .with("visit", IntStream.range(0, rows).map(row -> row % 2 + 1).toArray())
                .with("x", IntStream.range(0, rows).map(row -> row / width % 3).toArray())
                .with("count", Arrays.stream(sites).flatMapToInt(Arrays::stream).toArray()));
    }

    static Histories rings() {
        return Histories.of(Columns.named("rings")
                .with("ch", new String[] {"111", "110", "101", "100"})
                .with("freq", RINGED));
    }

    /** Returns histories of three occasions, whose animals have a length at each capture. */
    static Histories lengths() {
        double none = Double.NaN;
        return Histories.of(Columns.named("fish")
                .with("ch", new String[] {"111", "110", "101", "100", "111", "100", "101", "110", "110"})
                .with("length1", new double[] {10, 14, 19, 11, 25, 30, 27, 16, 31})
                .with("length2", new double[] {11.3, 14.6, none, none, 26.1, none, none, 17.4, 32})
                .with("length3", new double[] {12.1, none, 21.5, none, 26.8, none, 28.4, none, none}));
    }
}
