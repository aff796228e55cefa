package org.muster.models.internal.partition;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.internal.design.Draft;
import org.muster.models.internal.design.Requests;
import org.muster.models.internal.nmix.Role;
import org.muster.models.internal.nmix.Specification;
import org.muster.models.nmix.ChainStart;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.Initial;

/**
 * The choices that make an N-mixture model, in a form that can be sent to its parts.
 *
 * @param bound K, or null to have it chosen
 */
public record Recipe(
        Dynamics dynamics,
        Initial initial,
        boolean immigration,
        ChainStart start,
        List<String> formulas,
        List<String> fixes,
        @Nullable Integer bound)
        implements Serializable {
    /**
     * Checks the choices.
     *
     * @throws InputException if they do not fit each other, or need all the data in one place
     */
    public Recipe {
        var specification =
                new Specification(dynamics, initial, immigration, start, false, false, new Requests(formulas, fixes));
        specification.check();
        specification
                .roles()
                .forEach(role ->
                        Draft.requireSuitable(specification.parameter(role).formula()));
        if (initial == Initial.SCALE && bound == null) {
            throw new InputException(
                    "The scale distribution is spread over 0 to K, so with partitioned data it needs a K. Give one.");
        }
    }

    /** Returns the names that the formulas and fixes read. */
    public Set<String> variables() {
        return Set.copyOf(specification(List.of()).variables());
    }

    Specification specification(List<Coding> codings) {
        return new Specification(
                dynamics, initial, immigration, start, false, false, new Requests(formulas, fixes).codedAs(codings));
    }

    /** Returns the model with the codings that the parts have agreed on. */
    Specification specification(Map<Role, Draft> drafts) {
        Specification plain = specification(List.of());
        return specification(drafts.entrySet().stream()
                .flatMap(entry -> entry.getValue().coding(plain.parameter(entry.getKey())).stream())
                .toList());
    }
}
