package org.muster.analysis.internal.saved;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.estimate.DeltaMethod;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.estimate.PosteriorEstimates;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.ModelDescription;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.output.Overview;
import org.muster.data.InputException;
import org.muster.inference.Covariance;
import org.muster.inference.Draw;
import org.muster.models.Coding;
import org.muster.models.internal.spec.ModelFamily;

/**
 * A fit or a posterior in the form in which it is saved. All later work starts from this, so it gives the same answers
 * whether the result was opened or has just been made.
 *
 * @param file where it was read, or what messages call it
 * @param draws each chain of a posterior that has just been made; otherwise none, and they are read when needed
 */
public record SavedResult(Path file, StoredValue json, List<List<Draw>> draws) {
    public static final String FIT_FILE = "fit.json";
    public static final String SAMPLE_FILE = "sample.json";

    private static final Value SAMPLE_FORMAT = Value.of("muster-sample");
    private static final int SAMPLE_VERSION = 1;

    /** Returns the fields with which a saved posterior begins. */
    public static Value.Fields sampleHeader() {
        return Value.Fields.NONE.with("format", SAMPLE_FORMAT).with("version", Value.of(SAMPLE_VERSION));
    }

    /** Takes a result that has just been made. */
    public static SavedResult of(Value.Fields json, List<List<Draw>> draws) {
        String name = draws.isEmpty() ? "The fit" : "The posterior";
        return new SavedResult(Path.of(name), new StoredValue(json, name, ""), draws);
    }

    /** Opens a result's JSON, or the folder that holds it. */
    public static SavedResult open(Path path) {
        Path file = Files.isDirectory(path) ? resultIn(path) : path;
        StoredValue json = StoredValue.read(file);
        if (json.value() instanceof Value.Fields states && states.get("fit") instanceof Value.Fields) {
            json = json.get("fit");
        }
        var result = new SavedResult(file, json, List.of());
        if (!result.isPosterior()) {
            SavedFit.check(json.object(), file.toString());
        } else if (json.get("version").number() > SAMPLE_VERSION) {
            throw new InputException(file + " is in a later version of the format for posteriors than this Muster"
                    + " reads, which is " + SAMPLE_VERSION + ". Update Muster, or sample again.");
        }
        return result;
    }

    private static Path resultIn(Path folder) {
        List<Path> found = Stream.of(FIT_FILE, SAMPLE_FILE)
                .map(folder::resolve)
                .filter(Files::exists)
                .toList();
        if (found.isEmpty()) {
            throw new InputException(folder + " holds no " + FIT_FILE + " or " + SAMPLE_FILE
                    + ". Give the ‹out› folder of a muster fit, or of a muster sample that has finished.");
        }
        if (found.size() > 1) {
            throw new InputException(folder + " holds both a fit and a posterior. Name one: " + found.getFirst()
                    + " or " + found.getLast() + ".");
        }
        return found.getFirst();
    }

    public boolean isPosterior() {
        return json.get("format").value().equals(SAMPLE_FORMAT);
    }

    /** Returns the folder that holds it. */
    public Path folder() {
        return Objects.requireNonNullElse(file.getParent(), Path.of("."));
    }

    /** Returns the model's name, such as {@code nmix}. */
    public String model() {
        return json.get("model").text();
    }

    public ModelDescription description() {
        return ModelDescription.read(json);
    }

    public boolean isFromSpark() {
        return json.get("backend").value().equals(Value.of(Overview.SPARK));
    }

    public ModelFamily family() {
        return description().family();
    }

    /** Reads one of its rows of estimates, or of summaries of draws. */
    public IntervalEstimate estimate(StoredValue row) {
        return isPosterior() ? IntervalEstimate.readSummary(row) : IntervalEstimate.read(row);
    }

    public List<Coding> codings() {
        return Provenance.codingsIn(json);
    }

    /**
     * Returns the codings of its formulas. A posterior whose N is summed out has one to spare, for f0.
     *
     * @throws InputException unless they and the coefficients are in the order of the formulas. The covariance and the
     *     draws go by that order, which a tool that sorts JSON's keys would lose.
     */
    public List<Coding> codingsOfFormulas() {
        List<String> formulas = json.get("formulas").texts();
        List<Coding> codings = codings().stream()
                .filter(coding -> formulas.contains(coding.formula()))
                .toList();
        List<String> coded = codings.stream()
                .flatMap(coding -> coding.coefficients().stream())
                .toList();
        StoredValue coefficients = json.get(SavedFit.COEFFICIENTS);
        if (!codings.stream().map(Coding::formula).toList().equals(formulas)
                || !coded.equals(coefficients.fields().keySet().stream()
                        .limit(coded.size())
                        .toList())) {
            throw coefficients.damaged("do not match its formulas and their coding, in name or in order");
        }
        return codings;
    }

    public boolean converged() {
        return json.get(SavedFit.CONVERGED).flag();
    }

    /** Returns whether it is a fit at infinite abundance, which has not converged but has some standard errors. */
    public boolean isInfinite() {
        return SavedFit.isInfinite(json.object());
    }

    /** Returns what anyone who builds on it should be told. */
    public List<String> warnings() {
        if (isInfinite()) {
            return List.of(SavedFit.warningOfInfinite(file.toString()));
        }
        return converged() ? List.of() : List.of(file + " did not converge, so do not rely on what follows from it.");
    }

    /** Reads the coefficients and their uncertainty. A posterior gives {@link PosteriorEstimates}. */
    public CoefficientEstimates estimates() {
        if (isPosterior()) {
            return SavedDraws.of(this);
        }
        var coefficients = json.get(SavedFit.COEFFICIENTS).fields();
        Collection<StoredValue> rows = coefficients.values();
        Optional<Covariance> covariance = SavedCovariance.read(json, rows.size());
        return new DeltaMethod(
                List.copyOf(coefficients.keySet()),
                rows.stream()
                        .mapToDouble(row -> row.get(IntervalEstimate.KEY).number())
                        .toArray(),
                rows.stream().map(row -> IntervalEstimate.read(row).status()).toList(),
                covariance);
    }

    /** Refuses a result from which nothing can be predicted. */
    public void requireCodings() {
        if (!Provenance.hasCodings(json.object())) {
            throw new InputException(file + " was saved without its levels and scaling. Fit the model again.");
        }
    }

    /** Returns the lines that say which result this is, and what its intervals are. */
    public List<String> heading() {
        return Overview.EMPTY
                .withLine(isPosterior() ? "Posterior" : "Fit", file + " (" + model() + ")")
                .withLines("Formulas", json.get("formulas").texts())
                .withLine(
                        "Estimates",
                        isPosterior()
                                ? "posterior means and standard deviations, with central intervals"
                                : "maximum likelihood, with intervals by the delta method")
                .text();
    }
}
