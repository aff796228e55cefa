package org.muster.analysis.internal.json;

import java.util.ArrayList;
import java.util.List;

/** Says in words how a call's settings differ from those that were saved. Spaces make no difference. */
public final class SettingsDifferences {
    private final List<String> lines = new ArrayList<>();

    /** Compares one setting, and returns this. */
    public SettingsDifferences of(String what, Value saved, Value current) {
        String then = show(saved);
        String now = show(current);
        if (!then.replace(" ", "").equals(now.replace(" ", ""))) {
            lines.add(what + " " + then + " there, but " + now + " here");
        }
        return this;
    }

    /** Compares each option that was saved, and returns this. */
    public SettingsDifferences ofOptions(Value saved, Value.Fields current) {
        if (saved instanceof Value.Fields(List<Value.Field> options)) {
            options.forEach(option -> of("‹" + option.name() + "›", option.value(), current.get(option.name())));
        }
        return this;
    }

    /** Returns a line for each difference. */
    public List<String> lines() {
        return List.copyOf(lines);
    }

    private static String show(Value setting) {
        return switch (setting) {
            case Value.Absent _ -> "not given";
            case Value.Flag(boolean given) -> given ? "given" : "not given";
            case Value.Text(String text) -> text;
            default -> Json.show(setting);
        };
    }
}
