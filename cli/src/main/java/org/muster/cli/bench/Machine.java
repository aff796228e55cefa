package org.muster.cli.bench;

import static java.lang.System.getProperty;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.text.Numerals;

/**
 * The hardware and the software that a run was on.
 *
 * @param cores the logical processors that the JVM may use
 */
public record Machine(String cpu, int cores, String os, String jvm) {
    /** Java has no property for the processor's model, but HotSpot reports it in this form on every system. */
    private static final Pattern HOST = Pattern.compile("^Host: (.+?), +\\d+ cores,", Pattern.MULTILINE);

    public static Machine here() {
        return new Machine(
                cpu(HotSpot.info()),
                Runtime.getRuntime().availableProcessors(),
                String.join(" ", getProperty("os.name"), getProperty("os.version"), getProperty("os.arch")),
                getProperty("java.vm.name") + " " + Runtime.version() + " (" + getProperty("java.vm.vendor") + ")");
    }

    static String cpu(String info) {
        Matcher host = HOST.matcher(info);
        return host.find() ? host.group(1).strip() : "unknown processor";
    }

    public String hardware() {
        return cpu + ", " + Numerals.count(cores, "core");
    }

    public Value json() {
        return Value.Fields.NONE
                .with("cpu", Value.of(cpu))
                .with("cores", Value.of(cores))
                .with("os", Value.of(os))
                .with("jvm", Value.of(jvm));
    }
}
