package org.muster.cli.backends;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.TextTable;
import org.muster.hmm.internal.check.DeviceChoice;

/**
 * Every back end and device, and what {@code auto} makes of them.
 *
 * @param cpu the back end of jobs that stay on the CPU
 */
public record BackendsView(List<BackendListing> listings, String cpu, DeviceChoice choice) implements ResultView {
    @Override
    public List<String> text() {
        List<String> table = new TextTable<>(listings)
                .words("Back end", BackendListing::name)
                .words("Runs", each -> each.isUsable() ? "yes" : "no")
                .words("Kind", BackendListing::kind)
                .words("Device", BackendListing::device)
                .lines();
        List<String> auto = new ArrayList<>();
        auto.add(choice.device()
                .map(device -> "auto uses " + device + " for large jobs, and " + cpu + " for small ones.")
                .orElse("auto uses " + cpu + " for every job."));
        notes().stream().flatMap(String::lines).forEach(line -> auto.add("  " + line));
        return ResultView.sections(List.of(table, BackendListing.obstacles(listings), auto));
    }

    @Override
    public Value.Fields json() {
        Value auto = Value.Fields.NONE
                .with("small", Value.of(cpu))
                .with("large", Value.of(choice.device().orElse(cpu)))
                .with("notes", Value.messages(notes()));
        return Value.Fields.NONE.with("backends", BackendListing.json(listings)).with("auto", auto);
    }

    private List<String> notes() {
        return Stream.concat(choice.failures().stream(), choice.passedOver().stream())
                .toList();
    }
}
