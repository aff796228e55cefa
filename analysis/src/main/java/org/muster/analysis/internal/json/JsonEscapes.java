package org.muster.analysis.internal.json;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.Serial;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.text.Printable;

/** Escapes the control characters that JSON allows bare but that a terminal would obey. */
final class JsonEscapes extends CharacterEscapes {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int DELETE = 0x7F;

    @Override
    public int[] getEscapeCodesForAscii() {
        int[] escapes = standardAsciiEscapesForJSON();
        escapes[DELETE] = ESCAPE_STANDARD;
        return escapes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
        return Printable.isControl(character) ? new SerializedString(Printable.escape((char) character)) : null;
    }
}
