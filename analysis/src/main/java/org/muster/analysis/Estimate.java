package org.muster.analysis;

import java.util.OptionalDouble;
import org.muster.inference.Coefficient;

/**
 * A reported value with its 95% interval. From a fit, that is the estimate with Wald's interval, carried through the link.
 * From a posterior, it is the mean and standard deviation of the draws, with their central interval.
 */
public interface Estimate {
    /** Returns what it is of: a coefficient such as {@code p:wind}, a parameter such as {@code omega}, or {@code abundance}. */
    String name();

    /** Returns what tells it from others of that name, such as {@code sex = Male, time = 3}, or an empty string. */
    String levels();

    /** Returns the estimate, or the posterior mean. */
    double value();

    /** Returns the standard error. There is none if the value is fixed or undetermined, or the fit did not converge. */
    OptionalDouble standardError();

    /** Returns the lower limit, if there is an interval. */
    OptionalDouble lower();

    /** Returns the upper limit, if there is an interval. It may be infinite. */
    OptionalDouble upper();

    /** Returns whether the data determine it, and if not, why. */
    Coefficient.Status status();
}
