package org.muster.analysis.internal.draws;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.data.InputException;
import org.muster.inference.Draw;

/** Reads the draws of a run that has finished. */
public final class StoredDraws {
    private StoredDraws() {}

    /**
     * Returns the draws of a chain, counted from 0.
     *
     * @throws InputException unless there are so many draws, of so many quantities
     */
    public static List<Draw> read(Path folder, int chain, int length, int quantities) {
        Path file = folder.resolve(StoredChain.drawsFileName(chain));
        String damaged = file + " is damaged: it does not hold " + length + " draws of " + quantities + " quantities.";
        String cure = " Restore it, or repeat the run's command with ‹resume›.";
        List<Draw> draws;
        try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
            draws = StanCsv.draws(lines).toList();
        } catch (IOException e) {
            throw new InputException(file + " cannot be read (" + IoFailure.reason(e) + ")." + cure, e);
        } catch (UncheckedIOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(damaged + cure, e);
        }
        if (length < 1
                || draws.size() != length
                || draws.stream().anyMatch(draw -> draw.values().length != quantities)) {
            throw new InputException(damaged + cure);
        }
        return draws;
    }
}
