package org.muster.analysis.internal.compare;

import java.util.List;
import java.util.OptionalDouble;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.text.Numerals;

/** The WAIC that each posterior was saved with. */
record WaicCriterion() implements Criterion {
    private static OptionalDouble part(Candidate posterior, String key) {
        return posterior.get("waic").get(key).optionalNumber();
    }

    @Override
    public String name() {
        return "WAIC";
    }

    @Override
    public OptionalDouble score(Candidate posterior) {
        return part(posterior, "estimate");
    }

    @Override
    public List<Figure> figures() {
        return List.of(new Figure("effectiveParameters", "Effective k", 1, each -> part(each, "effectiveParameters")));
    }

    @Override
    public List<String> notes(Candidate posterior) {
        if (score(posterior).isEmpty()) {
            return List.of("no finite WAIC");
        }
        double unreliable = part(posterior, "unreliable").orElse(0);
        return unreliable > 0
                ? List.of("WAIC is a poor guide for " + Numerals.plain(unreliable) + " of the sites or animals")
                : List.of();
    }

    @Override
    public String text() {
        return name();
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }
}
