package org.muster.data.internal.file;

import org.muster.data.InputException;

/** How a message says where in a file its subject is. */
public final class Locations {
    /** The line of a header that is in no file. */
    public static final int NO_LINE = 0;

    private Locations() {}

    public static String line(String source, int line) {
        return line == NO_LINE ? source : source + " line " + line;
    }

    public static String cell(String source, int line, String heading) {
        return line(source, line) + ", column " + heading;
    }

    /** Returns an exception that places a problem at a line. */
    public static InputException fault(String source, int line, String problem) {
        return new InputException(line(source, line) + ": " + problem);
    }

    public static InputException tooManyLines(String source) {
        return new InputException("%s has more than %s lines or visits, which is the limit. Split the study."
                .formatted(source, InputLimits.shown(InputLimits.LINES)));
    }
}
