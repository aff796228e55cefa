package org.muster.analysis.internal.saved;

import java.util.List;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.ModelDescription;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.output.Overview;
import org.muster.data.InputException;
import org.muster.models.Coding;

/**
 * The stored form of a fit. Users keep these for years: keys may be added, but any other change needs a new version.
 */
public final class SavedFit {
    public static final String COEFFICIENTS = "coefficients";
    public static final String CONVERGED = "converged";
    public static final String INFINITE = "infiniteAbundance";

    private static final Value FORMAT = Value.of("muster-fit");
    private static final int VERSION = 1;

    private final Value.Fields json;
    private final Value.Fields coefficients;
    private final String source;

    /** Opens a saved fit, which messages call {@code source}. */
    public SavedFit(Value.Fields json, String source) {
        check(json, source);
        this.json = json;
        this.source = source;
        this.coefficients = (Value.Fields) json.get(COEFFICIENTS);
    }

    /** Refuses what is not a saved fit of a version that this Muster reads. */
    static void check(Value.Fields json, String source) {
        if (!json.get("format").equals(FORMAT)) {
            throw new InputException(source + " is not a saved fit: its \"format\" is not " + Json.show(FORMAT)
                    + ". Give the folder that ‹out› wrote, or the output of muster fit ‹json›.");
        }
        if (json.get("version") instanceof Value.Whole(long version) && version > VERSION) {
            throw new InputException(source + " is in version " + version + " of the format for fits, and this Muster"
                    + " reads up to version " + VERSION + ". Update Muster, or fit the model again.");
        }
        if (!json.get("version").equals(Value.of(VERSION)) || !(json.get(COEFFICIENTS) instanceof Value.Fields)) {
            throw new InputException(
                    source + " is damaged: it lacks a valid \"version\" or \"coefficients\". Fit the model again.");
        }
    }

    /** Returns whether an object is meant as a saved fit. No coefficient has such a name, since theirs hold a colon. */
    public static boolean resembles(Value.Fields json) {
        return json.get("format") instanceof Value.Text || json.get(COEFFICIENTS) instanceof Value.Fields;
    }

    /** Returns the fields with which a saved fit of this model begins. */
    public static Value.Fields header(ModelDescription model) {
        return Value.Fields.NONE
                .with("format", FORMAT)
                .with("version", Value.of(VERSION))
                .with(model.json());
    }

    /** Returns each coefficient's name and estimate. */
    public List<Value.Field> estimates() {
        return coefficients.fields().stream()
                .map(field -> field.value() instanceof Value.Fields details
                        ? new Value.Field(field.name(), details.get(IntervalEstimate.KEY))
                        : field)
                .toList();
    }

    /** Returns each way in which a model is not the one that was fitted. */
    public List<String> differencesFrom(ModelDescription model) {
        return model.differencesFrom(json).lines();
    }

    /** Returns its levels and scaling, or none if it was saved before fits had them. */
    public List<Coding> codings() {
        return Provenance.hasCodings(json) ? Provenance.codingsIn(new StoredValue(json, source, "")) : List.of();
    }

    /** Returns whether it has {@code scale()} but no codings, and the data's size shows that they are not the fit's. */
    public boolean wasScaledByOtherData(Overview current) {
        return !Provenance.hasCodings(json)
                && Json.show(json.get("formulas")).contains("scale(")
                && !Json.show(json.get("data")).equals(Json.show(current.json().get("data")));
    }

    /** Returns whether a fit says that its likelihood is highest at infinite abundance. An older one never does. */
    static boolean isInfinite(Value.Fields json) {
        return json.get(INFINITE).equals(Value.of(true));
    }

    public boolean isInfinite() {
        return isInfinite(json);
    }

    /** Returns what to tell anyone who builds on a fit at infinite abundance. */
    public static String warningOfInfinite(String source) {
        return source
                + " is highest at infinite abundance, so abundance and detection are only where the search stopped."
                + " Rely only on effects and relative change, and on values that have a standard error.";
    }

    public boolean converged() {
        return !json.get(CONVERGED).equals(Value.of(false));
    }
}
