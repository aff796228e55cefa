package org.muster.cli.terminal;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.text.Printable;

/** One line of a terminal that says what is being done. It has its own thread, so it ticks during any long computation. */
public final class ProgressLine implements ProgressListener {
    private static final Duration DELAY = Duration.ofSeconds(1);
    private static final Duration TICK = Duration.ofMillis(200);
    private static final String ERASE = "\r\033[K";

    // A line that wrapped could not be erased.
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final PrintStream terminal;
    private final HeapMonitor heap = new HeapMonitor();
    private final long start = System.nanoTime();
    private @Nullable Supplier<String> activity;
    private boolean drawn;

    ProgressLine(PrintStream terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void show(Supplier<String> activity) {
        this.activity = activity;
    }

    @Override
    public void replicateEnded() {
        heap.collectIfGrown();
    }

    /** Starts to draw, once the work has lasted long enough for anyone to wonder. */
    void startTicking() {
        Thread.ofPlatform().daemon().name("muster-progress").start(() -> {
            try {
                Thread.sleep(DELAY);
                while (true) {
                    draw();
                    Thread.sleep(TICK);
                }
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            }
        });
    }

    synchronized void draw() {
        if (activity != null) {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            terminal.print(ERASE + WRAP_OFF + "[" + seconds + " s] " + Printable.of(activity.get()) + WRAP_ON);
            terminal.flush();
            drawn = true;
        }
    }

    /** Erases the line, which stays empty until the next {@link #show}. */
    synchronized void clear() {
        activity = null;
        if (drawn) {
            terminal.print(ERASE);
            terminal.flush();
            drawn = false;
        }
    }
}
