package org.muster.report.internal.table;

import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;

/** The profile interval of a fit's saved row. Its texts are empty if the row was not profiled. */
record ProfileCell(StoredValue row) {
    private static final String LOWER = "profileLower";
    private static final String UPPER = "profileUpper";

    private StoredValue status(String limit) {
        return row.get(limit + "Status");
    }

    String interval() {
        return status(LOWER).isAbsent() ? "" : limit(LOWER, "−Inf") + " to " + limit(UPPER, "Inf");
    }

    private String limit(String key, String infinite) {
        OptionalDouble limit = row.get(key).optionalNumber();
        if (limit.isEmpty()) {
            return status(key).text().equals("open") ? infinite : "NA";
        }
        return PageNumerals.of(limit, IntervalEstimate.read(row));
    }

    /** Says which limits are not where the likelihood has fallen far enough. */
    String remark() {
        return Stream.concat(remark(LOWER, "below"), remark(UPPER, "above")).collect(Collectors.joining(", "));
    }

    private Stream<String> remark(String limit, String side) {
        return switch (status(limit).isAbsent() ? "found" : status(limit).text()) {
            case "found" -> Stream.of();
            case "open" -> Stream.of("open " + side);
            case "truncated" -> Stream.of("cut short by K " + side);
            default -> Stream.of("not found " + side);
        };
    }
}
