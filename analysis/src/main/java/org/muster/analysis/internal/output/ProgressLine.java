package org.muster.analysis.internal.output;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.text.Printable;

/**
 * Says what is being done: on a terminal in one line that is drawn again and again, and elsewhere in plain lines now and
 * then. It has its own thread, so it ticks during any long computation.
 */
public final class ProgressLine implements ProgressListener, AutoCloseable {
    private static final Duration DELAY = Duration.ofSeconds(1);
    private static final Duration TICK = Duration.ofMillis(200);

    /** Plain lines start after this long. The gaps between them double, up to {@link #LONGEST_GAP}. */
    private static final Duration FIRST_GAP = Duration.ofSeconds(5);

    private static final Duration LONGEST_GAP = Duration.ofMinutes(1);

    private static final String ERASE = "\r\033[K";

    // A line that wrapped could not be erased.
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final PrintStream stream;
    private final Runnable afterReplicate;
    private final long start = System.nanoTime();
    private @Nullable Thread ticker;
    private @Nullable Supplier<String> activity;
    private boolean drawn;
    private Duration nextPlainLine = FIRST_GAP;

    public ProgressLine(PrintStream stream, Runnable afterReplicate) {
        this.stream = stream;
        this.afterReplicate = afterReplicate;
    }

    @Override
    public synchronized void show(Supplier<String> activity) {
        this.activity = activity;
    }

    @Override
    public void replicateEnded() {
        afterReplicate.run();
    }

    /** Starts to write, once the work has lasted long enough for anyone to wonder. */
    public synchronized void startTicking(boolean isTerminal) {
        ticker = Thread.ofPlatform().daemon().name("muster-progress").start(() -> {
            try {
                Thread.sleep(DELAY);
                while (true) {
                    if (isTerminal) {
                        draw();
                    } else {
                        logIfDue(elapsed());
                    }
                    Thread.sleep(TICK);
                }
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Writes over a terminal's line. */
    public synchronized void draw() {
        if (activity != null) {
            write(ERASE + WRAP_OFF + text(activity, elapsed()) + WRAP_ON);
            drawn = true;
        }
    }

    /** Writes a plain line, if one is due this long after the start. */
    synchronized void logIfDue(Duration elapsed) {
        if (activity != null && elapsed.compareTo(nextPlainLine) >= 0) {
            write(text(activity, elapsed) + "\n");
            nextPlainLine = elapsed.plus(elapsed.compareTo(LONGEST_GAP) < 0 ? elapsed : LONGEST_GAP);
        }
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private static String text(Supplier<String> activity, Duration elapsed) {
        return "[" + elapsed.toSeconds() + " s] " + Printable.of(activity.get());
    }

    private void write(String text) {
        stream.print(text);
        stream.flush();
    }

    /** Erases a terminal's line. Nothing is said until the next {@link #show}. */
    public synchronized void clear() {
        activity = null;
        if (drawn) {
            write(ERASE);
            drawn = false;
        }
    }

    /** Clears the line, and ends its thread. */
    @Override
    public synchronized void close() {
        clear();
        if (ticker != null) {
            ticker.interrupt();
        }
    }
}
