package org.muster.analysis.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Coefficient;
import org.muster.inference.Fit;

/** A fit's coefficients, on the scales of their links. */
final class CoefficientTable {
    private static final double SMALLEST_P_SHOWN = 0.001;

    private record Row(String name, IntervalEstimate estimate, Optional<ProfileRow> profile) {
        /** Returns the two-sided p-value of the Wald test that the coefficient is 0. */
        String pValue() {
            if (estimate.standardError().isEmpty()) {
                return "";
            }
            double p = 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(z()));
            return p < SMALLEST_P_SHOWN ? "<" + SMALLEST_P_SHOWN : Numerals.fixed(p, 3);
        }

        String zScore() {
            return estimate.standardError().isEmpty() ? "" : Numerals.fixed(z(), 1);
        }

        private double z() {
            return estimate.value() / estimate.standardError().orElseThrow();
        }
    }

    private final List<Row> rows;
    private final boolean hasProfiles;

    CoefficientTable(Fit fit, ProfileIntervals profiles) {
        List<Coefficient> all = fit.coefficients();
        rows = IntStream.range(0, all.size())
                .mapToObj(i -> new Row(all.get(i).name(), IntervalEstimate.of(all.get(i)), profiles.ofCoefficient(i)))
                .toList();
        hasProfiles = profiles.wereAsked();
    }

    OutputTable<?> data() {
        OutputTable<Row> table = IntervalEstimate.addTo(
                new OutputTable<>(rows).column("coefficient", row -> Value.of(row.name())), Row::estimate);
        return hasProfiles ? ProfileRow.addTo(table, Row::profile) : table;
    }

    List<String> text() {
        if (rows.isEmpty()) {
            return List.of();
        }
        TextTable<Row> table = new TextTable<>(rows).words("Coefficient (link scale)", Row::name);
        IntervalEstimate.addValue(table, Row::estimate)
                .numbers("z", Row::zScore)
                .numbers("P", Row::pValue);
        return IntervalEstimate.addInterval(table, Row::estimate).lines();
    }
}
