package org.muster.inference;

import java.util.List;
import java.util.Map;
import org.muster.hmm.Objective;
import org.muster.inference.internal.sum.NamedObjective;
import org.muster.inference.internal.sum.Renaming;
import org.muster.inference.internal.sum.Sum;

/**
 * Joins likelihoods, posteriors and your own terms into one objective, such as an integrated population model.
 *
 * {@snippet :
 * try (var counts = countModel.likelihood(); var rings = ringModel.likelihood()) {
 *     var joint = Objectives.sum(counts, Objectives.rename(rings, Map.of("Phi", "omega", "p", "recapture")));
 *     Fit fit = MaximumLikelihood.fit(joint);
 * }
 * }
 *
 * <p>The result owns nothing. Keep its terms open while you use it, and then close them yourself.
 */
public final class Objectives {
    private Objectives() {}

    /**
     * Returns the sum of some objectives, in which coefficients of the same name are one. They are in order of first
     * appearance, except that those of one model's parameter stay together.
     *
     * <p>The sum has its terms' starts, scales, bounds and asymptotes. It has contributions, or exact curvature, if all
     * of them have. If a term is a {@link org.muster.hmm.Density}, such as a posterior, then so is the sum, and chains
     * run in parallel: they fork each density, and take turns at the other terms.
     *
     * <p>A coefficient that models' posteriors share gets one prior. That is the law that a rule gives it in any of
     * them, or else the default of the first in which it is not {@code flat}. Your own terms always count in full.
     * Posteriors share their <em>positions</em>, which their {@code names()} list.
     *
     * @throws IllegalArgumentException if there is no term, a term has a name twice or a basis of the wrong size, rules
     *     give a coefficient different priors, or terms would report different values under one name
     */
    public static JointObjective sum(Objective... terms) {
        return sum(List.of(terms));
    }

    /** Returns the sum of a list of objectives, as {@link #sum(Objective...)} does. */
    public static JointObjective sum(List<? extends Objective> terms) {
        if (terms.isEmpty()) {
            throw new IllegalArgumentException("a sum needs at least one term");
        }
        return Sum.of(terms.stream()
                .flatMap(term -> NamedObjective.allOf(term).stream())
                .toList());
    }

    /**
     * Returns an objective with other names for some coefficients, so that a sum shares them or keeps them apart.
     *
     * @param names the new name for each old one. A key is a coefficient, such as {@code Phi:(Intercept)}, or a
     *     parameter, such as {@code Phi}, which stands for all its coefficients that have no key of their own
     * @throws IllegalArgumentException if a key matches nothing, or two coefficients of a term would have one name
     */
    public static JointObjective rename(Objective objective, Map<String, String> names) {
        return Sum.of(new Renaming(names).apply(NamedObjective.allOf(objective)));
    }
}
