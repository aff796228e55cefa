package org.muster.spark.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.muster.data.InputException;

/** Turns Spark's failures to read a file into messages for its owner. */
final class ReadFailures {
    private ReadFailures() {}

    static <T> T guard(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
            List<Throwable> causes = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .toList();
            for (Throwable cause : causes) {
                if (cause instanceof SparkThrowable known
                        && String.valueOf(known.getCondition()).startsWith("FAILED_READ_FILE")) {
                    throw new InputException(
                            known.getMessageParameters().get("path") + " cannot be read: " + explain(causes.getLast()),
                            e);
                }
            }
            throw e;
        }
    }

    private static String explain(Throwable cause) {
        return cause instanceof SparkThrowable known && "MALFORMED_CSV_RECORD".equals(known.getCondition())
                ? "this row has not as many fields as the header: "
                        + known.getMessageParameters().get("badRecord")
                : String.valueOf(cause.getMessage());
    }
}
