package org.muster.analysis;

import java.util.List;

/** How fits to many simulated data sets compare with the truth. The table {@code power} adds Monte Carlo errors. */
public interface PowerStudy extends Result {
    /** How well one coefficient, or one population's size, was estimated. A figure that does not exist is NaN. */
    interface Performance {
        /** Returns the coefficient's name, or {@code N}. */
        String name();

        /** Returns the true value, or its mean if each data set had a posterior's draw of its own. */
        double truth();

        /** Returns the mean error of the estimates that have an interval. */
        double bias();

        /** Returns the root of their mean squared error. */
        double rootMeanSquareError();

        /** Returns the share of their 95% intervals that hold the truth. */
        double coverage();

        /** Returns the share of all replicates whose interval excludes 0. */
        double power();
    }

    /** Returns each coefficient's performance, in the model's order. */
    List<Performance> performance();
}
