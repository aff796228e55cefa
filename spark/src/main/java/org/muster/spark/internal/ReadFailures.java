package org.muster.spark.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.muster.data.InputException;
import org.muster.hmm.TooLargeException;

/** Turns Spark's failures to read a file into messages for its owner, and unwraps interrupts and Muster's own. */
public final class ReadFailures {
    private ReadFailures() {}

    public static <T> T guard(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted while waiting for Spark");
            }
            List<Throwable> causes = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .toList();
            for (Throwable cause : causes) {
                if (cause instanceof InputException || cause instanceof TooLargeException) {
                    throw (RuntimeException) cause;
                }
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
        if (!(cause instanceof SparkThrowable known && "MALFORMED_CSV_RECORD".equals(known.getCondition()))) {
            String message = String.valueOf(cause.getMessage());
            return message.contains("CSV header")
                    ? "every file needs the same headings in the same order, and no two may be alike but for case."
                    : message;
        }
        String row = String.valueOf(known.getMessageParameters().get("badRecord"));
        return row.chars().filter(character -> character == '"').count() % 2 == 1
                ? "this row has an unmatched quote, or a cell with a line break, which Spark cannot read: " + row
                : "this row has not as many fields as the header: " + row;
    }
}
