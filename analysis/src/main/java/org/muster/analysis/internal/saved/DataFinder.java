package org.muster.analysis.internal.saved;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.input.FileDigest;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.data.InputException;

/**
 * Finds a file that a saved result was fitted to.
 *
 * @param role the name of the option that says where it is now
 */
record DataFinder(SavedResult result, String role, StoredValue input) {
    /** Looks where the fit read it: from here, and from each folder above the result, which may have moved. */
    Path find() {
        String cure = " Give its place with ‹" + role + " FILE›.";
        if (digest().equals(Value.ABSENT) && result.isFromSpark()) {
            throw new InputException(
                    result.file() + " was fitted on Spark to " + given() + ", which is not one local CSV"
                            + " file. If the counts fit on this machine, write them as one, and give it with ‹data FILE›.");
        }
        if (digest().equals(Value.ABSENT)) {
            throw new InputException(result.file() + " read its " + role + " from a pipe or from memory." + cure);
        }
        List<Path> present = candidates().toList();
        if (present.isEmpty()) {
            throw new InputException(result.file() + " was fitted to " + given() + ", which is not there now." + cure);
        }
        return present.stream().filter(this::matches).findFirst().orElseThrow(() -> changed(present.getFirst()));
    }

    /** Returns each file that may be the one. */
    Stream<Path> candidates() {
        return Stream.concat(Stream.of(given()), endings(given()).flatMap(this::aboveResult))
                .filter(Files::isRegularFile)
                .distinct();
    }

    /** The folders at the start of a path may be the very ones that were moved or renamed. */
    private static Stream<Path> endings(Path path) {
        int names = path.getNameCount();
        return IntStream.range(0, names).mapToObj(first -> path.subpath(first, names));
    }

    private Stream<Path> aboveResult(Path relative) {
        return Stream.iterate(result.folder().toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve(relative));
    }

    /** Returns a file that the user says is the one, unless it is known not to be. */
    Path confirm(Path file) {
        if (!digest().equals(Value.ABSENT) && Files.isRegularFile(file) && !matches(file)) {
            throw changed(file);
        }
        return file;
    }

    private Path given() {
        StoredValue path = input.get(Provenance.PATH);
        try {
            return Path.of(path.text());
        } catch (InvalidPathException _) {
            throw path.damaged("is not the name of a file");
        }
    }

    private Value digest() {
        return input.get(Provenance.SHA_256).value();
    }

    private boolean matches(Path file) {
        try {
            return FileDigest.of(file).equals(digest());
        } catch (IOException e) {
            throw new InputException(file + " cannot be read (" + IoFailure.reason(e) + ").", e);
        }
    }

    private InputException changed(Path file) {
        return new InputException(file + " is not the file that " + result.file() + " was fitted to, or has changed"
                + " since. Fit again, or give the original with ‹" + role + " FILE›.");
    }
}
