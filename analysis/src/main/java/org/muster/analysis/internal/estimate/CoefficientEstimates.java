package org.muster.analysis.internal.estimate;

import java.util.List;
import org.muster.models.NaturalValue;

/** A model's coefficients with their uncertainty, whether that comes from a fit's curvature or a posterior's draws. */
public interface CoefficientEstimates {
    /** Returns the coefficients' names. A posterior's end with the standard deviations of its random effects. */
    List<String> names();

    /** Returns the estimates, or the posterior means. */
    double[] values();

    /** Returns a function of the coefficients, with its 95% interval. */
    IntervalEstimate of(NaturalValue value);
}
