package org.muster.analysis.internal.sample;

import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.models.Waic;

/** The figure by which posteriors are compared. A doubt about it is no warning, as it leaves the posterior sound. */
record WaicView(Waic waic) implements ResultView {
    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>();
        lines.add(Overview.line(
                "WAIC",
                fixed(waic.value(), 1) + " (SE " + fixed(waic.standardError(), 1) + ", "
                        + fixed(waic.effectiveParameters(), 1) + " effective parameters)"));
        if (waic.unreliable() > 0 && Double.isFinite(waic.value())) {
            lines.add(Overview.line(
                    "",
                    "It is a poor guide for " + Numerals.plain(waic.unreliable())
                            + " of the sites or animals, so do not choose a model by a small difference."));
        }
        return lines;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with(
                "waic",
                Value.Fields.NONE
                        .with("estimate", Value.of(waic.value()))
                        .with("se", Value.of(waic.standardError()))
                        .with("effectiveParameters", Value.of(waic.effectiveParameters()))
                        .with("unreliable", Value.plain(waic.unreliable())));
    }

    @Override
    public List<OutputFile> files() {
        return List.of();
    }
}
