package org.muster.cli.backends;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.hmm.internal.spi.Backend;

/**
 * A back end on one device, or a back end whose driver found none.
 *
 * @param device empty if it cannot run, as is {@code kind}
 * @param obstacle empty if it can run
 */
public record BackendListing(Backend backend, String device, String kind, String obstacle) {
    /** Lists each device of each of these back ends. */
    public static List<BackendListing> of(List<Backend> installed) {
        return installed.stream()
                .flatMap(each -> each.devices().isEmpty() ? Stream.of(each) : each.devices().stream())
                .map(BackendListing::of)
                .toList();
    }

    public static BackendListing of(Backend backend) {
        Optional<String> obstacle = backend.obstacle();
        return obstacle.isPresent()
                ? new BackendListing(backend, "", "", obstacle.get())
                : new BackendListing(backend, backend.device(), backend.isCpu() ? "CPU" : "GPU", "");
    }

    static Value json(List<BackendListing> listings) {
        return new OutputTable<>(listings)
                .column("backend", each -> Value.of(each.name()))
                .column("usable", each -> Value.of(each.isUsable()))
                .column("kind", each -> Value.unlessEmpty(each.kind))
                .column("device", each -> Value.unlessEmpty(each.device))
                .column("reason", each -> each.isUsable() ? Value.ABSENT : new Value.Message(each.obstacle))
                .byFirstColumn();
    }

    /** Returns a sentence on each that cannot run. */
    static List<String> obstacles(List<BackendListing> listings) {
        return listings.stream()
                .filter(each -> !each.isUsable())
                .flatMap(each -> (each.name() + " cannot run: " + each.obstacle).lines())
                .toList();
    }

    String name() {
        return backend.name();
    }

    boolean isUsable() {
        return obstacle.isEmpty();
    }
}
