package org.muster.cli.predict;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.muster.cli.family.Keyword;
import org.muster.cli.family.Provenance;
import org.muster.cli.output.Stored;
import org.muster.cli.output.Value;
import org.muster.cli.saved.SavedResult;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.capture.CapturePredictions;
import org.muster.models.capture.Family;
import org.muster.models.capture.Heterogeneity;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.NMixturePredictions;

/** Restores a saved result's parameters, without its data. */
public final class SavedPredictions {
    /** More than any file of histories could hold. */
    private static final int MOST_OCCASIONS = 1_000_000;

    private SavedPredictions() {}

    /** Returns them as functions of the result's {@linkplain SavedResult#estimates() estimates}. */
    public static Predictions of(SavedResult result) {
        Stored json = result.json();
        List<Coding> codings = result.codingsOfFormulas();
        List<String> fixes = json.get("fixes").texts();
        if (result.model().equals("nmix")) {
            Dynamics dynamics = constant(json.get("options").get("dynamics"), Dynamics.values());
            return NMixturePredictions.of(dynamics, codings, fixes);
        }
        Family family = constant(json.get("model"), Family.values());
        if (family == Family.CLOSED || family == Family.ROBUST) {
            Heterogeneity heterogeneity = constant(json.get("options").get("heterogeneity"), Heterogeneity.values());
            int classes = heterogeneity == Heterogeneity.MIXTURE
                    ? (int) json.get("options").get("classes").number()
                    : 1;
            return family == Family.CLOSED
                    ? CapturePredictions.ofClosed(heterogeneity, classes, layout(json, family), codings, fixes)
                    : CapturePredictions.ofRobust(heterogeneity, classes, layout(json, family), codings, fixes);
        }
        return CapturePredictions.of(family, layout(json, family), codings, fixes);
    }

    private static <E extends Enum<E>> E constant(Stored word, E[] constants) {
        return Arrays.stream(constants)
                .filter(each -> Keyword.of(each).equals(word.text()))
                .findFirst()
                .orElseThrow(() -> word.damaged("is not one that this Muster knows"));
    }

    private static CapturePredictions.Layout layout(Stored json, Family family) {
        Stored occasions = json.get("data").get("occasions");
        if (!(occasions.number() >= 1 && occasions.number() <= MOST_OCCASIONS)) {
            throw occasions.damaged("is not a number of occasions");
        }
        int between = (int) occasions.number() - 1;
        Stored lengths = json.get("options").get("intervals");
        // A live and dead model has one more, after its last occasion.
        List<Double> intervals = lengths.isAbsent()
                ? Collections.nCopies(between, 1.0)
                : lengths.items().stream().map(Stored::number).limit(between).toList();
        if (intervals.size() < between
                || intervals.stream().anyMatch(length -> length < 0 || (length == 0 && family != Family.ROBUST))) {
            throw lengths.damaged("do not match the occasions");
        }
        Stored strata = json.get(Provenance.STRATA);
        boolean hasStrata = family == Family.MULTISTATE || family == Family.MULTIEVENT || family == Family.JS;
        if (hasStrata
                && Set.copyOf(strata.texts()).size()
                        != Math.max(1, json.get("data").get("strata").number())) {
            throw strata.damaged("do not match their number");
        }
        // A result does not say which covariates are the occasions', but the column of populations is not one.
        Stored options = json.get("options");
        boolean hasOccasions = options.get("occasions").flag();
        Value population = options.get("population").value();
        return new CapturePredictions.Layout(
                strata.texts(), intervals, name -> hasOccasions && !population.equals(Value.of(name)));
    }
}
