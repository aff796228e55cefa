package org.muster.models.classic;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.muster.models.internal.classic.marray.ObservedTable;

/**
 * The result of one contingency test, or the sum of several that are independent.
 *
 * @param statistic which has a chi-square law if the model holds
 * @param degreesOfFreedom 0 if the data allow no test
 * @param signed for tests that have a direction, a statistic that is standard normal if the model holds
 */
public record ChiSquare(double statistic, int degreesOfFreedom, OptionalDouble signed) {
    /** Adds up tests. The sum has a direction only if they are all of one component that has. */
    public static ChiSquare sum(List<ContingencyTable> tests) {
        List<ChiSquare> results = tests.stream().map(ContingencyTable::result).toList();
        int degrees = results.stream().mapToInt(ChiSquare::degreesOfFreedom).sum();
        boolean isSigned = degrees > 0
                && ObservedTable.isSigned(tests.getFirst().component())
                && tests.stream().map(ContingencyTable::component).distinct().count() == 1;
        double signs =
                results.stream().mapToDouble(each -> each.signed.orElse(0)).sum();
        return new ChiSquare(
                results.stream().mapToDouble(ChiSquare::statistic).sum(),
                degrees,
                isSigned ? OptionalDouble.of(signs / Math.sqrt(degrees)) : OptionalDouble.empty());
    }

    /** Returns the chance of a statistic at least as large, if the model holds, or nothing if there was no test. */
    public OptionalDouble pValue() {
        return degreesOfFreedom == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic));
    }

    /** Returns the two-sided p-value of the signed statistic. */
    public OptionalDouble signedPValue() {
        return signed.isEmpty()
                ? signed
                : new ChiSquare(Math.pow(signed.getAsDouble(), 2), 1, OptionalDouble.empty()).pValue();
    }

    /** Returns ĉ, the statistic for each degree of freedom. */
    public OptionalDouble overdispersion() {
        return degreesOfFreedom == 0 ? OptionalDouble.empty() : OptionalDouble.of(statistic / degreesOfFreedom);
    }
}
