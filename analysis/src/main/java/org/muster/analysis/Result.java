package org.muster.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.muster.data.InputException;

/** What a task found. Its {@code toString()} is the text that the command prints, followed by any warnings. */
public interface Result {
    /** Returns all that the user should know before trusting it. */
    List<String> warnings();

    /** Returns false if it rests on a search that did not reach a maximum, or on chains that disagree. States and
     * simulations take such a fit's coefficients as given, and have a warning instead. */
    boolean converged();

    /** Returns the names of its tables. Each is saved as a CSV file of that name, after {@code posterior-} if it is a summary of draws. */
    List<String> tableNames();

    /**
     * Returns one of its tables, such as {@code coefficients}.
     *
     * @throws IllegalArgumentException if it has none of that name
     */
    ResultTable table(String name);

    /** Returns it as one JSON object, with the keys that the manual gives. */
    String toJson();

    /** Saves it as {@link #save(Path, boolean)} does, but replaces nothing. */
    default void save(Path out) throws IOException {
        save(out, false);
    }

    /**
     * Writes its files into a folder, which is made if need be. No file is ever left half-written.
     *
     * @param force whether earlier results may be replaced. The data that it was made from never are
     * @throws InputException if the folder cannot be written to, or a file may not be replaced
     */
    void save(Path out, boolean force) throws IOException;
}
