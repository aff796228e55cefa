package org.muster.cli.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Watches how much of the processor other programs take. A steady load slows all alike, so no spread shows it. */
final class BackgroundLoad {
    private static final double HARMLESS = 0.1;

    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    /** Starts to watch. */
    BackgroundLoad() {
        sinceLastAsked();
    }

    List<String> warnings() {
        return warnings(sinceLastAsked());
    }

    static List<String> warnings(double share) {
        return share > HARMLESS
                ? List.of("Other programs took about " + Math.round(100 * share) + "% of the processor, so these"
                        + " figures may be too slow. Run this again when the machine is idle.")
                : List.of();
    }

    private double sinceLastAsked() {
        double all = system.getCpuLoad();
        double own = system.getProcessCpuLoad();
        // Either is negative where the system does not say.
        return own < 0 ? 0 : all - own;
    }
}
