package org.muster.models.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.models.internal.capture.compile.CompiledModel;

/**
 * An occasion and a stratum, or all of them, at which a population's numbers are reported.
 *
 * @param column the stratum's number, or the number of strata for their sum
 */
record Subtotal(int occasion, int column, OptionalDouble time, Optional<String> stratum) {
    /** Returns them in order of time. A lone stratum is reported only as the sum, and a closed population has none. */
    static List<Subtotal> all(CompiledModel model) {
        if (model.populations().isClosed()) {
            return List.of();
        }
        List<String> strata = model.data().strata();
        List<Subtotal> all = new ArrayList<>();
        for (int t = 0; t < model.data().occasions(); t++) {
            OptionalDouble time = OptionalDouble.of(model.data().times().time(t));
            for (int s = strata.size() > 1 ? 0 : 1; s <= strata.size(); s++) {
                all.add(new Subtotal(t, s, time, s < strata.size() ? Optional.of(strata.get(s)) : Optional.empty()));
            }
        }
        return all;
    }

    /** Those present at the first occasion may have entered at any time before it. */
    boolean hasBirths() {
        return occasion > 0;
    }
}
