package org.muster.analysis.internal.predict;

import java.util.List;
import java.util.Set;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.data.Counts;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.Specification;
import org.muster.models.internal.spec.ModelFamily;

/** Restores a saved result's parameters, without its data. */
public final class SavedPredictions {
    /** More than any file of histories could hold. */
    private static final int MOST_OCCASIONS = 1_000_000;

    private SavedPredictions() {}

    /** Returns them as functions of the result's {@linkplain SavedResult#estimates() estimates}. */
    public static Predictions of(SavedResult result) {
        List<Coding> codings = result.codingsOfFormulas();
        Specification specification = result.description().specification();
        ModelFamily family = result.family();
        if (family.dataType() == Counts.class) {
            return family.predictions(specification, codings, 0, List.of());
        }
        StoredValue json = result.json();
        int occasions = occasions(json, family);
        StoredValue strata = json.get(Provenance.STRATA);
        if (family.hasStrata()
                && Set.copyOf(strata.texts()).size()
                        != Math.max(1, json.get("data").get("strata").number())) {
            throw strata.damaged("do not match their number");
        }
        return family.predictions(specification, codings, occasions, strata.texts());
    }

    /** Returns the number of occasions, after checking that it agrees with the intervals. */
    private static int occasions(StoredValue json, ModelFamily family) {
        StoredValue occasions = json.get("data").get("occasions");
        if (!(occasions.number() >= 1 && occasions.number() <= MOST_OCCASIONS)) {
            throw occasions.damaged("is not a number of occasions");
        }
        int between = (int) occasions.number() - 1;
        StoredValue lengths = json.get("options").get("intervals");
        boolean mayBeZero = family.abundance() == ModelFamily.AbundanceKind.BY_PRIMARY_PERIOD;
        // A live and dead model has one more, after its last occasion.
        if (!lengths.isAbsent()
                && lengths.items().stream()
                                .limit(between)
                                .map(StoredValue::number)
                                .filter(length -> length > 0 || (length == 0 && mayBeZero))
                                .count()
                        < between) {
            throw lengths.damaged("do not match the occasions");
        }
        return between + 1;
    }
}
