package org.muster.library;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.ReadOptions;
import org.muster.hmm.Engine;
import org.muster.hmm.Objective;
import org.muster.models.Model;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.DriftLaw;
import org.muster.models.capture.Family;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.NMixture;

/** A model for each way in which one holds its chains, its bound and what it derives. */
enum Example {
    COUNTS,
    SURVIVAL,
    OPEN_POPULATION,
    CLOSED_POPULATION,
    DRIFT;

    static final Engine ENGINE = Engine.fastest().withThreads(3);

    /** Returns a new model, which has worked nothing out yet. */
    Model model() {
        return switch (this) {
            case COUNTS ->
                NMixture.of(fewCounts())
                        .dynamics(Dynamics.TREND)
                        .formulas("lambda ~ elev", "p ~ wind")
                        .build();
            case SURVIVAL ->
                capture(Family.CJS, "streams.csv").formulas("p ~ stream").build();
            case OPEN_POPULATION ->
                capture(Family.JS, "streams.csv").population("stream").build();
            case CLOSED_POPULATION ->
                capture(Family.CLOSED, "voles.csv")
                        .formulas("p ~ mass")
                        .conditional()
                        .build();
            case DRIFT ->
                capture(Family.CJS, "trout.csv")
                        .drifting("length", DriftLaw.RANDOM_WALK)
                        .build();
        };
    }

    /** Two periods at nine sites, which are quick even on the scalar back end. */
    private static Counts fewCounts() {
        try (Stream<String> lines = Files.lines(file("counts.csv"))) {
            String text = lines.filter(line -> line.matches("site,.*|S00\\d,(2019|2020),.*"))
                    .collect(Collectors.joining("\n"));
            return Counts.read(
                    new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                    "counts.csv",
                    ReadOptions.defaults());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static CaptureModel.Builder capture(Family family, String name) {
        return CaptureModel.of(family, Histories.read(file(name)));
    }

    static Path file(String name) {
        return Path.of("../examples", name);
    }

    /** Returns a plausible point, which is a different one for each number. */
    static double[] point(Objective objective, int number) {
        double[] step = new double[objective.names().size()];
        Arrays.fill(step, 0.01 * number);
        double[] change = objective.basis().toCoefficients(step);
        double[] point = objective.starts().getFirst();
        Arrays.setAll(point, i -> point[i] + change[i]);
        return point;
    }
}
