package org.muster.analysis.internal.replicates;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.replicates.ReplicateFailure.Cause;

/** The outcomes of a {@link Replicator}'s jobs, in order. */
public record Replicates<T>(List<Replicate<T>> all) {
    /** Returns the results of those that did not fail. */
    public List<T> results() {
        return all.stream().flatMap(each -> each.result().stream()).toList();
    }

    public int failed() {
        return (int) all.stream().filter(each -> each.failure().isPresent()).count();
    }

    private List<Replicate<T>> failedBy(Cause cause) {
        return all.stream().filter(each -> each.status().equals(cause.key())).toList();
    }

    /** Returns how many failed for each cause, even if none did. */
    public Value.Fields failuresJson() {
        return new Value.Fields(Arrays.stream(Cause.values())
                .map(cause ->
                        new Value.Field(cause.key(), Value.of(failedBy(cause).size())))
                .toList());
    }

    /** Returns, for example, {@code 3 of 200 failed: 2 did not converge, 1 had data that could not be used}, or {@code none failed}. */
    public String failuresText() {
        return failed() == 0
                ? "none failed"
                : failed() + " of " + all.size() + " failed: "
                        + Arrays.stream(Cause.values())
                                .filter(cause -> !failedBy(cause).isEmpty())
                                .map(cause -> failedBy(cause).size() + " " + cause.phrase())
                                .collect(Collectors.joining(", "));
    }

    /**
     * Returns a sentence that counts the failures, and the first message of each cause that does not explain itself.
     */
    public List<String> warnings() {
        if (failed() == 0) {
            return List.of();
        }
        var warning = new StringBuilder("Of the replicates, " + failuresText() + ". The results leave them out.");
        for (Cause cause : List.of(Cause.REFUSED, Cause.FAULT)) {
            failedBy(cause).stream()
                    .limit(1)
                    .forEach(first -> warning.append(" Replicate ")
                            .append(first.index() + 1)
                            .append(": ")
                            .append(first.failure().orElseThrow().message()));
        }
        return List.of(warning.toString());
    }
}
