package org.muster.cli.family;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.muster.cli.output.Value;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.models.capture.Family;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The part of a call that names a file, and the model whose way of reading it is wanted. Nothing is fitted. */
public final class DataChoice {
    private static final String NMIX = "nmix";

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            completionCandidates = ModelNames.class,
            description = "Any model of muster fit but robust. It says how DATA is read.")
    private String model = "";

    @Parameters(index = "1", paramLabel = "DATA", description = "Histories or counts, as for muster fit.")
    private Path data = Path.of("");

    @Mixin
    private InpFlags names = new InpFlags();

    @Mixin
    private ReadingFlags reading = new ReadingFlags();

    /** Returns the capture model that the call names, or none if it names the model of counts. */
    public Optional<Family> family() {
        if (!model.equals(NMIX) && !CaptureKind.NAMES.contains(model)) {
            throw new InputException("There is no model named \"" + model + "\". Name one before the data file: "
                    + String.join(", ", new ModelNames()) + ".");
        }
        return model.equals(NMIX)
                ? Optional.empty()
                : Optional.of(CaptureKind.named(model).family());
    }

    public Path file() {
        return data;
    }

    public Histories histories() {
        return reading.histories(data, names.columns());
    }

    public Counts counts() {
        if (names.isGiven()) {
            throw new InputException(
                    "nmix takes no --groups or --covariates, which are for MARK files. Leave them out.");
        }
        return reading.counts(data, false);
    }

    /** Checks that each flag has served the file, once it is read, and returns the reader's warnings. */
    public List<String> finish() {
        return reading.finish();
    }

    /** Returns the head of a result, with the data's size in words and as JSON. */
    public Overview overview(String size, Value.Fields fields) {
        return Overview.EMPTY
                .withLines("Data", List.of(ReadingFlags.shown(data), size))
                .withLine(
                        "Model",
                        family().map(each -> new CaptureKind(each).title()).orElse(NMIX))
                .withField("model", Value.of(model))
                .withField("data", fields);
    }
}
