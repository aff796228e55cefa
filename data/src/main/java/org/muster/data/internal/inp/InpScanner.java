package org.muster.data.internal.inp;

import java.io.IOException;
import java.util.List;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.file.TextFile;

/** Splits a MARK file into words and semicolons, passing over space and comments. */
public final class InpScanner {
    /** What can come next. */
    public enum Token {
        WORD,
        SEMICOLON,
        END
    }

    private static final int END_OF_FILE = -1;

    private final TextFile text;
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int limit;
    private int current;
    private int following;
    private int line = 1;
    private List<String> warnings = List.of();

    public InpScanner(TextFile text) throws IOException {
        this.text = text;
        current = read();
        following = read();
    }

    /** Returns the line of the latest token. */
    public int line() {
        return line;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Reads a token. If it is a word, its text replaces that of {@code word}. */
    public Token next(StringBuilder word) throws IOException {
        while (isAtSpace() || isAt('/', '*')) {
            if (isAtSpace()) {
                step();
            } else {
                skipComment();
            }
        }
        if (current == END_OF_FILE) {
            return Token.END;
        }
        if (current == ';') {
            step();
            return Token.SEMICOLON;
        }
        word.setLength(0);
        while (current != END_OF_FILE && current != ';' && !isAtSpace() && !isAt('/', '*')) {
            if (word.length() == InputLimits.LINE_CHARACTERS) {
                String problem = "a word has more than " + InputLimits.shown(InputLimits.LINE_CHARACTERS)
                        + " characters, which is the limit. Check that this is a MARK file.";
                throw text.fault(line, problem);
            }
            if (current == TextFile.UNDECODABLE || (current > Byte.MAX_VALUE && text.isGuessed())) {
                String problem = "outside comments there is a byte that is not UTF-8 text. Delete it, or "
                        + TextFile.NAME_THE_ENCODING;
                throw text.fault(line, problem);
            }
            word.append((char) current);
            step();
        }
        return Token.WORD;
    }

    private void skipComment() throws IOException {
        int start = line;
        boolean holdsSemicolon = false;
        step();
        step();
        while (!isAt('*', '/')) {
            if (current == END_OF_FILE) {
                throw text.fault(start, "the comment that opens here is not closed. End it with */.");
            }
            holdsSemicolon |= current == ';';
            if (holdsSemicolon && isAt('/', '*') && warnings.isEmpty()) {
                // Where each record has a comment, one that is left open is closed by the next, and an animal is lost.
                warnings = List.of(Locations.line(text.source(), start)
                        + ": the comment that opens here holds a \";\" and then another /*, on line " + line
                        + ". If it hides a record by mistake, close it with */.");
            }
            step();
        }
        step();
        step();
    }

    /** Control characters count as space, and so does the Ctrl-Z with which DOS ended a file. */
    private boolean isAtSpace() {
        return current != END_OF_FILE && current != TextFile.UNDECODABLE && CellText.isPadding((char) current);
    }

    private boolean isAt(char first, char second) {
        return current == first && following == second;
    }

    private void step() throws IOException {
        boolean endsLine = current == '\n' || (current == '\r' && following != '\n');
        if (endsLine && ++line > InputLimits.LINES) {
            throw Locations.tooManyLines(text.source());
        }
        current = following;
        following = read();
    }

    private int read() throws IOException {
        if (position == limit) {
            position = 0;
            limit = text.readLeniently(buffer);
        }
        return limit < 0 ? END_OF_FILE : buffer[position++];
    }
}
