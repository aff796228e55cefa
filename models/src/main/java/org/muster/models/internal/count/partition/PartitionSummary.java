package org.muster.models.internal.count.partition;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.muster.models.internal.count.CountMoments;
import org.muster.models.internal.count.CountParameter;
import org.muster.models.internal.count.CountScreening;
import org.muster.models.internal.count.CountedDetection;
import org.muster.models.internal.design.DesignSummary;

/**
 * All that the whole model needs to know of some loaded partitions.
 *
 * @param sites how many have a count that the likelihood uses
 * @param firstObserved the first period that has an observation
 * @param floor the largest abundance that the data prove
 * @param isUnbounded whether every sum over abundance is complete
 * @param commonWarnings the warnings that every partition has, such as that a fix holds nowhere
 * @param dataWarnings those of reading any
 */
public record PartitionSummary(
        long sites,
        long counts,
        int firstObserved,
        int floor,
        boolean isUnbounded,
        Map<CountParameter, DesignSummary> designs,
        CountMoments moments,
        CountedDetection countedDetection,
        CountScreening screening,
        List<String> commonWarnings,
        List<String> dataWarnings)
        implements Serializable {
    private static final int MOST_WARNINGS = 20;

    PartitionSummary plus(PartitionSummary other) {
        return new PartitionSummary(
                sites + other.sites,
                counts + other.counts,
                Math.min(firstObserved, other.firstObserved),
                Math.max(floor, other.floor),
                isUnbounded && other.isUnbounded,
                byParameter(designs, other.designs, DesignSummary::plus),
                moments.plus(other.moments),
                countedDetection.plus(other.countedDetection),
                screening.plus(other.screening),
                commonWarnings.stream().filter(other.commonWarnings::contains).toList(),
                Stream.concat(dataWarnings.stream(), other.dataWarnings.stream())
                        .distinct()
                        .limit(MOST_WARNINGS)
                        .toList());
    }

    static <T> Map<CountParameter, T> byParameter(
            Map<CountParameter, T> some, Map<CountParameter, T> others, BinaryOperator<T> sum) {
        Map<CountParameter, T> all = new EnumMap<>(some);
        others.forEach((parameter, value) -> all.merge(parameter, value, sum));
        return all;
    }
}
