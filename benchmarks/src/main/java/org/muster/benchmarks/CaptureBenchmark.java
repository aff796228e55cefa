package org.muster.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.muster.benchmarks.simulation.HistoryGrid;
import org.muster.data.Histories;
import org.muster.models.Model;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.openjdk.jmh.annotations.Param;

/** The multistate likelihood of a {@link HistoryGrid}. Its cost does not depend on the coefficients. */
public class CaptureBenchmark extends LikelihoodBenchmark {
    @Param("100000")
    public int animals;

    @Override
    Model model() throws IOException {
        Path data = temporaryFile();
        new HistoryGrid().write(animals, data);
        return CaptureModel.of(Family.MULTISTATE, Histories.read(data))
                .formulas(HistoryGrid.formulas())
                .build();
    }
}
