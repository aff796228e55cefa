package org.muster.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.muster.cli.terminal.Console;

/** The entry point: all that touches the process itself. */
public final class Main {
    private static final String PROGRESS = "muster.progress";

    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] args) {
        prepareProcess();
        var console = new Console(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean(PROGRESS));
        // The launcher sets this to true on a terminal, and a user may set it to false.
        if (!"false".equals(System.getProperty(PROGRESS))) {
            console.showProgress();
        }
        System.exit(Muster.run(console, args).code());
    }

    static void prepareProcess() {
        loadVectorModule();
        // No flag is a date or a database type, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        // Otherwise Java would try to reach any display that the environment names.
        System.setProperty("java.awt.headless", "true");
    }

    /**
     * Turns the Vector API on. With {@code --add-modules}, Java 25 would print a warning about incubator modules on
     * every run, and would not link any class in advance from its cache. This way needs
     * {@code --add-exports java.base/jdk.internal.module=ALL-UNNAMED}.
     */
    static void loadVectorModule() {
        try {
            Class<?> modules = Class.forName("jdk.internal.module.Modules");
            modules.getMethod("loadModule", String.class).invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException _) {
            // The engine will find the module missing, fall back, and say why.
        }
    }
}
