package org.muster.analysis.internal.predict;

import java.util.List;
import java.util.regex.Pattern;
import org.muster.analysis.internal.input.StudyData;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.models.Coding;
import org.muster.models.Specification;

/**
 * Applies a saved N-mixture model's abundance to other sites. Detection and the marked animals' shift have no bearing
 * on that, so they are left out, and the file needs none of their covariates. Their coefficients come last, so the
 * others keep their places.
 */
public final class OtherSites {
    private static final Pattern OF_OBSERVATION = Pattern.compile("\\s*`?(p|omega_kf)`?\\s*[~\\[=]");

    private OtherSites() {}

    /** Builds the model of some sites, whose counts play no part. */
    public static DescribedModel build(SavedResult result, StudyData sites) {
        Specification whole = result.description().specification();
        Specification reduced = Specification.of(whole.family())
                .withFormulas(ofAbundance(whole.formulas()))
                .withFixes(ofAbundance(whole.fixes()))
                .withFixes("p=0.5");
        for (var option : whole.options().entrySet()) {
            reduced = reduced.with(option.getKey(), option.getValue());
        }
        List<Coding> codings = result.codingsOfFormulas().stream()
                .filter(coding -> isOfAbundance(coding.formula()))
                .toList();
        return DescribedModel.build(reduced, sites, codings, true);
    }

    private static String[] ofAbundance(List<String> rules) {
        return rules.stream().filter(OtherSites::isOfAbundance).toArray(String[]::new);
    }

    private static boolean isOfAbundance(String rule) {
        return !OF_OBSERVATION.matcher(rule).lookingAt();
    }
}
