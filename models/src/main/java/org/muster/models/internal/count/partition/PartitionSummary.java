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
import org.muster.models.internal.design.ColumnSums;

/**
 * All that the whole model needs to know of some loaded partitions.
 *
 * @param sites how many have a count that the likelihood uses
 * @param floor the largest abundance that the data prove
 * @param ofEvery the warnings that every partition has, such as that a fix holds nowhere
 * @param ofAny those that any has
 */
public record PartitionSummary(
        long sites,
        int floor,
        Map<CountParameter, ColumnSums> sums,
        CountMoments moments,
        CountScreening screening,
        List<String> ofEvery,
        List<String> ofAny)
        implements Serializable {
    private static final int MOST_WARNINGS = 20;

    PartitionSummary plus(PartitionSummary other) {
        return new PartitionSummary(
                sites + other.sites,
                Math.max(floor, other.floor),
                byParameter(sums, other.sums, ColumnSums::plus),
                moments.plus(other.moments),
                screening.plus(other.screening),
                ofEvery.stream().filter(other.ofEvery::contains).toList(),
                union(ofAny, other.ofAny).limit(MOST_WARNINGS).toList());
    }

    static <T> Map<CountParameter, T> byParameter(
            Map<CountParameter, T> some, Map<CountParameter, T> others, BinaryOperator<T> sum) {
        Map<CountParameter, T> all = new EnumMap<>(some);
        others.forEach((parameter, value) -> all.merge(parameter, value, sum));
        return all;
    }

    private static Stream<String> union(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).distinct();
    }
}
