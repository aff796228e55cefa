package org.muster.cli.flags;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.analysis.internal.gof.GofView;
import org.muster.analysis.internal.predict.ExpectedAbundanceView;
import org.muster.analysis.internal.predict.PredictionView;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.simulate.PowerView;
import org.muster.report.internal.ReportFolder;

/** What later commands made of an earlier result, and would pass for a new one's if it were saved beside them. */
final class StaleFiles {
    private StaleFiles() {}

    /** Returns a note, if these files are those of a fit or a posterior and the folder holds any such. */
    static Optional<String> beside(List<String> written, Path folder) {
        if (!written.contains(SavedResult.FIT_FILE) && !written.contains(SavedResult.SAMPLE_FILE)) {
            return Optional.empty();
        }
        List<String> found = Stream.of(
                        List.of(ReportFolder.PAGE, PredictionView.FILE, ExpectedAbundanceView.FILE),
                        GofView.FILES,
                        PowerView.FILES)
                .flatMap(List::stream)
                .filter(name -> !written.contains(name) && Files.exists(folder.resolve(name)))
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(folder + " still holds files of an earlier result: " + String.join(", ", found)
                        + ". Make them again, or remove them.");
    }
}
