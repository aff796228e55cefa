package org.muster.models.nmix;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.internal.nmix.Role;
import org.muster.models.internal.predict.FittedModel;
import org.muster.models.internal.predict.Part;
import org.muster.models.internal.predict.Shape;
import org.muster.models.internal.predict.Target;
import org.muster.models.internal.predict.Targets;

/**
 * Restores the {@link Predictions} of an N-mixture model whose data are gone. With the model at hand, use {@link
 * NMixture#predictions()}.
 */
public final class NMixturePredictions {
    private NMixturePredictions() {}

    /**
     * Returns the parameters of a model that had these dynamics, codings and fixes. If it has {@code omega_kf}, which
     * is a shift on the logit scale, the survival of marked animals follows as {@code omega_marked}.
     *
     * @throws InputException if they do not belong together
     */
    public static Predictions of(Dynamics dynamics, List<Coding> codings, List<String> fixes) {
        var model = new FittedModel(codings, fixes);
        Map<Role, Part> parts = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            model.part(role.label(), role.link(dynamics)).ifPresent(part -> parts.put(role, part));
        }
        List<Target> targets = new ArrayList<>();
        parts.forEach((role, part) ->
                targets.add(new Target(role.label(), role.meaning(dynamics), List.of(part), Shape.PLAIN)));
        Part survival = parts.get(Role.OMEGA);
        Part shift = parts.get(Role.OMEGA_KF);
        if (survival != null && shift != null) {
            targets.add(new Target("omega_marked", "survival if marked", List.of(survival, shift), Shape.PLAIN));
        }
        model.requireAmong(targets);
        return new Targets(targets);
    }
}
