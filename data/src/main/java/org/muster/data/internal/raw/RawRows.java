package org.muster.data.internal.raw;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over those rows of a text file or a sheet that hold anything. */
public interface RawRows {
    /** Returns the next row, which is valid until the one after it is read, or null at the end. */
    @Nullable
    RawRow next() throws IOException;

    /** Returns the warnings about the rows so far. */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns whether the text so far has had to be read in a code page that it does not name. */
    default boolean isEncodingGuessed() {
        return false;
    }

    /**
     * Has this cursor end early, and returns the rows after its last. Where they cannot be divided, or are too few, it
     * returns null and goes on to the end.
     */
    default @Nullable RowBlocks divide() {
        return null;
    }
}
