package org.muster.cli.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.muster.hmm.internal.bench.WarmTimer;

/** The running JVM. One without HotSpot's diagnostic commands seems never to compile. */
public final class HotSpot {
    private HotSpot() {}

    /** Returns a timer that watches this JVM, and takes samples for so many seconds. */
    public static WarmTimer timer(double seconds) {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        // The queue lists methods as Class::method, and nothing else has two colons.
        return new WarmTimer(
                seconds,
                () -> System.nanoTime() * 1e-9,
                () -> ask("compilerQueue").contains("::"),
                threads::getTotalThreadAllocatedBytes);
    }

    /** Returns the JVM's report on itself and its host. */
    static String info() {
        return ask("vmInfo");
    }

    private static String ask(String command) {
        try {
            var commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
            return String.valueOf(ManagementFactory.getPlatformMBeanServer().invoke(commands, command, null, null));
        } catch (JMException _) {
            return "";
        }
    }
}
