package org.muster.models.internal.partition;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.muster.models.internal.design.ColumnSums;
import org.muster.models.internal.nmix.CountMoments;
import org.muster.models.internal.nmix.Remarks;
import org.muster.models.internal.nmix.Role;

/**
 * All that the whole model needs to know of some loaded parts.
 *
 * @param sites how many have a count that the likelihood uses
 * @param floor the largest abundance that the data prove
 * @param ofEvery the warnings that every part has, such as that a fix holds nowhere
 * @param ofAny those that any has
 */
public record Totals(
        long sites,
        int floor,
        Map<Role, ColumnSums> sums,
        CountMoments moments,
        Remarks remarks,
        List<String> ofEvery,
        List<String> ofAny)
        implements Serializable {
    private static final int MOST_WARNINGS = 20;

    Totals plus(Totals other) {
        return new Totals(
                sites + other.sites,
                Math.max(floor, other.floor),
                byRole(sums, other.sums, ColumnSums::plus),
                moments.plus(other.moments),
                remarks.plus(other.remarks),
                ofEvery.stream().filter(other.ofEvery::contains).toList(),
                union(ofAny, other.ofAny).limit(MOST_WARNINGS).toList());
    }

    static <T> Map<Role, T> byRole(Map<Role, T> some, Map<Role, T> others, BinaryOperator<T> sum) {
        Map<Role, T> all = new EnumMap<>(some);
        others.forEach((role, value) -> all.merge(role, value, sum));
        return all;
    }

    private static Stream<String> union(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).distinct();
    }
}
