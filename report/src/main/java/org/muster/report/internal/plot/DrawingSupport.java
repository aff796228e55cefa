package org.muster.report.internal.plot;

import java.util.Optional;

/** Finds out whether Java can draw. It names no class of the desktop module, which may itself be missing. */
public final class DrawingSupport {
    private DrawingSupport() {}

    /** Returns why Java cannot draw on this machine, if it cannot. */
    public static Optional<String> obstacle() {
        try {
            Theme.width("Muster");
            return Optional.empty();
        } catch (RuntimeException | Error failure) { // A missing font or native library comes as either.
            Throwable cause = failure;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            return Optional.of("Java cannot draw here (" + cause.getMessage() + "). It needs a font and its desktop"
                    + " libraries: on Debian, install fontconfig, fonts-liberation and libharfbuzz0b.");
        }
    }
}
