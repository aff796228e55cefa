package org.muster.models.classic;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * One estimate by a formula, with whatever the data allow of its standard error and 95% interval.
 *
 * @param parameter such as {@code N} or {@code Phi}
 * @param occasion from 1, unless it holds for the whole study; an interval has that at which it starts
 * @param estimate empty where the formula would divide by zero
 * @param standardError in the units of the estimate
 * @param lower the lower limit of the interval
 * @param upper its upper limit
 */
public record ClassicEstimate(
        String parameter,
        OptionalInt occasion,
        OptionalDouble estimate,
        OptionalDouble standardError,
        OptionalDouble lower,
        OptionalDouble upper) {}
