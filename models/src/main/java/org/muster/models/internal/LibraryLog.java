package org.muster.models.internal;

/** Where the library reports what it has no result to put in. */
final class LibraryLog {
    private LibraryLog() {}

    static void warn(String message) {
        System.getLogger("org.muster").log(System.Logger.Level.WARNING, message);
    }
}
