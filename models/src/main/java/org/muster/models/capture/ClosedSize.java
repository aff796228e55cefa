package org.muster.models.capture;

import org.muster.models.NaturalValue;

/**
 * The size of a closed population, or of an open one in a primary period: N = n + f₀. Its predictor is log f₀, so no
 * interval goes below the n that were caught.
 *
 * <p>The fit's standard error of the {@link #gradient} is not the whole of its uncertainty, so pass that through {@link
 * #relativeError}. The standard error of N is f₀ times the result, and the limits of its interval are at the predictor
 * ± 1.96 {@link #spread}.
 */
public interface ClosedSize extends NaturalValue {
    /**
     * Returns the coefficient of variation of f₀. Under a conditional likelihood it includes the chance variation in
     * which animals were caught.
     *
     * @param coefficients the fit's estimates
     * @param error the standard error of the predictor by the delta method
     */
    double relativeError(double[] coefficients, double error);

    /** Returns the standard deviation of the logarithm of a log-normal number with this coefficient of variation. */
    static double spread(double relativeError) {
        return Math.sqrt(Math.log1p(relativeError * relativeError));
    }
}
