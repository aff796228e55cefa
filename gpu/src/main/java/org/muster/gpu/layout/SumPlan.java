package org.muster.gpu.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.gpu.driver.Launch;
import org.muster.hmm.internal.dense.IntList;

/** Plans sums of any length as trees of short runs, for sums.cl. The trees depend only on the lengths. */
public final class SumPlan {
    /** The most that one thread adds up. Two levels do for 16,000 terms, and three for two million. */
    public static final int RUN = 128;

    private static final int FIELDS_OF_RUN = 5;

    private final MemoryImage image;
    private final IntList targets = new IntList();
    private final IntList series = new IntList();
    private final IntList froms = new IntList();
    private final IntList tos = new IntList();

    public SumPlan(MemoryImage image) {
        this.image = image;
    }

    /** Writes a {@code Series}: inputs in work, perhaps taken in an order from ints, and times factors from reals. */
    public int series(int inputs, int order, int factors) {
        return image.ints(inputs, order, factors);
    }

    /** Writes a series of inputs as they stand. */
    public int series(int inputs) {
        return series(inputs, MemoryImage.NONE, MemoryImage.NONE);
    }

    /** Has a place in work overwritten with the sum of all the stretches of series that are given for it. */
    public void set(int place, int series, int from, int to) {
        targets.add(place);
        this.series.add(series);
        froms.add(from);
        tos.add(to);
    }

    /** Has that sum added to a place instead. */
    public void add(int place, int series, int from, int to) {
        set(~place, series, from, to);
    }

    /** Writes the runs, and returns a launch for each level. */
    public List<Launch> plan() {
        List<Launch> launches = new ArrayList<>();
        for (SumPlan level = this; level.targets.size() > 0; ) {
            IntList runs = new IntList();
            level = level.cut(runs);
            int count = runs.size() / FIELDS_OF_RUN;
            launches.add(Launch.forEach(count, "sums", "sum_runs", image.ints(runs.toArray()), count));
        }
        return launches;
    }

    /** Lists this level's runs, and returns the sums of their results that are left to do. */
    private SumPlan cut(IntList runs) {
        SumPlan next = new SumPlan(image);
        int whole = series(0);
        int[] sorted = byTarget();
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            int target = targets.get(sorted[first]);
            int count = 0;
            for (; end < sorted.length && targets.get(sorted[end]) == target; end++) {
                count += runsOf(sorted[end]);
            }
            int place = count == 1 ? target : image.reserve(count);
            if (count > 1) {
                next.set(target, whole, place, place + count);
            }
            for (int i = first; i < end; i++) {
                int stretch = sorted[i];
                for (int run = 0, stride = runsOf(stretch); run < stride; run++) {
                    runs.add(place++);
                    runs.add(series.get(stretch));
                    runs.add(froms.get(stretch) + run);
                    runs.add(tos.get(stretch));
                    runs.add(stride);
                }
            }
        }
        return next;
    }

    private int[] byTarget() {
        return IntStream.range(0, targets.size())
                .mapToLong(stretch -> (long) targets.get(stretch) << Integer.SIZE | stretch)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private int runsOf(int stretch) {
        return Math.max(1, Math.ceilDiv(tos.get(stretch) - froms.get(stretch), RUN));
    }
}
