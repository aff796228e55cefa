package org.muster.models.internal.count.abundance;

import java.util.Arrays;
import org.muster.hmm.internal.evaluation.Marginals;

/** Reduces each step's distribution to a few numbers as it arrives, so that none has to be kept. */
final class MarginalSummaries implements Marginals {
    private static final double TAIL = 0.025;

    final double[] means;
    final double[] variances;
    final int[] modes;
    final int[] lowers;
    final int[] uppers;

    MarginalSummaries(int steps) {
        means = new double[steps];
        variances = new double[steps];
        modes = new int[steps];
        lowers = new int[steps];
        uppers = new int[steps];
        Arrays.fill(means, Double.NaN);
    }

    boolean has(int step) {
        return !Double.isNaN(means[step]);
    }

    @Override
    public void accept(int step, double[] probabilities, int states) {
        double mean = 0;
        double below = 0;
        for (int n = 0; n < states; n++) {
            mean += n * probabilities[n];
            modes[step] = probabilities[n] > probabilities[modes[step]] ? n : modes[step];
            lowers[step] = below < TAIL ? n : lowers[step];
            uppers[step] = below < 1 - TAIL ? n : uppers[step];
            below += probabilities[n];
        }
        means[step] = mean;
        for (int n = 0; n < states; n++) {
            variances[step] += (n - mean) * (n - mean) * probabilities[n];
        }
    }
}
