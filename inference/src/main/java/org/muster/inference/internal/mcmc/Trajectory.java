package org.muster.inference.internal.mcmc;

/** What NUTS keeps of a run of leapfrog steps: the momenta at its ends, their sum over it, and one drawn point. */
final class Trajectory {
    private final double[] sum;
    private double[] first;
    private double[] last;
    private double logWeight;
    PhasePoint drawn;

    Trajectory(int dimension) {
        this.sum = new double[dimension];
        this.first = new double[dimension];
        this.last = new double[dimension];
        this.drawn = new PhasePoint(dimension);
    }

    /** Becomes a single point. */
    void reset(PhasePoint point, double logWeight) {
        System.arraycopy(point.momentum, 0, sum, 0, sum.length);
        System.arraycopy(point.momentum, 0, first, 0, sum.length);
        System.arraycopy(point.momentum, 0, last, 0, sum.length);
        drawn.copy(point);
        this.logWeight = logWeight;
    }

    /** Swaps the ends, so as to grow from the other. */
    void reverse() {
        double[] end = first;
        first = last;
        last = end;
    }

    /** Returns the weight of this trajectory, as a multiple of another's. */
    double weightOver(Trajectory other) {
        return Math.exp(logWeight - other.logWeight);
    }

    /**
     * Takes in the trajectory that goes on from this one's last point, and leaves that one as scratch.
     *
     * @param drawFromNext whether its drawn point replaces this one's
     * @return whether the whole is free of U-turns
     */
    boolean append(Trajectory next, boolean drawFromNext) {
        // The whole's ends can miss a U-turn, so each half is tested too, with the nearest point of the other.
        boolean noUTurn = movesApart(first, next.last, sum, next.sum)
                && movesApart(first, next.first, sum, next.first)
                && movesApart(last, next.last, last, next.sum);
        for (int i = 0; i < sum.length; i++) {
            sum[i] += next.sum[i];
        }
        double[] inner = last;
        last = next.last;
        next.last = inner;
        if (drawFromNext) {
            PhasePoint passed = drawn;
            drawn = next.drawn;
            next.drawn = passed;
        }
        logWeight = Math.max(logWeight, next.logWeight) + Math.log1p(Math.exp(-Math.abs(logWeight - next.logWeight)));
        return noUTurn;
    }

    /** The generalised criterion: both ends still move along the sum of the momenta, which is given in two parts. */
    private static boolean movesApart(double[] oneEnd, double[] otherEnd, double[] part, double[] rest) {
        double one = 0;
        double other = 0;
        for (int i = 0; i < part.length; i++) {
            double total = part[i] + rest[i];
            one += oneEnd[i] * total;
            other += otherEnd[i] * total;
        }
        return one > 0 && other > 0;
    }
}
