package org.muster.analysis.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.text.Numerals;
import org.muster.data.InputException;
import org.muster.inference.Akaike;

/**
 * What results are ranked by. Less is better.
 *
 * @param settings what follows its name in a heading
 * @param score gives a result's score, if it has one
 * @param figures the numbers that the score is made of
 * @param notes gives what to say beside a result's score, or in its place
 */
record Criterion(
        String name,
        String settings,
        Value.Fields json,
        Function<Candidate, OptionalDouble> score,
        List<Figure> figures,
        Function<Candidate, List<String>> notes,
        List<String> warnings) {
    /** The WAIC that each posterior was saved with. */
    static final Criterion WAIC = new Criterion(
            "WAIC",
            "",
            Value.Fields.NONE,
            each -> waic(each, "estimate"),
            List.of(new Figure("effectiveParameters", "Effective k", 1, each -> waic(each, "effectiveParameters"))),
            Criterion::notesOnWaic,
            List.of());

    /** Beyond this, the usual reading is that the model is wrong, and not that the data are overdispersed. */
    private static final double MOST_PLAUSIBLE = 4;

    /**
     * A number that goes with each result's score.
     *
     * @param key its name in JSON and CSV
     * @param decimals how many a person is shown
     */
    record Figure(String key, String heading, int decimals, Function<Candidate, OptionalDouble> of) {}

    /** Returns AICc, or QAICc if the data are overdispersed. Without a sample size, it takes the one that the fits share. */
    static Criterion aicc(List<Candidate> fits, double cHat, @Nullable Double sampleSize) {
        if (!(cHat >= 1 && Double.isFinite(cHat))) {
            throw new InputException("‹c-hat› cannot be " + cHat + ". Give a number from 1 up. An estimate"
                    + " below 1 is taken as 1, so then leave it out.");
        }
        if (sampleSize != null && !(sampleSize > 0 && Double.isFinite(sampleSize))) {
            throw new InputException("‹sample-size› cannot be " + sampleSize + ". Give a number above 0.");
        }
        double size = sampleSize == null ? sharedSampleSize(fits) : sampleSize;
        boolean isQuasi = cHat > 1;
        ToIntFunction<Candidate> k = fit -> estimable(fit) + (isQuasi ? 1 : 0);
        Function<Candidate, OptionalDouble> score =
                fit -> Akaike.corrected(fit.get("logLik").number() / cHat, k.applyAsInt(fit), size);
        String ofCHat = isQuasi ? ", c-hat " + Numerals.plain(cHat) + ", which k counts" : "";
        String implausible = "A c-hat above 4 suggests that the model's structure is wrong, which QAICc does not mend.";
        return new Criterion(
                isQuasi ? "QAICc" : "AICc",
                " (sample size " + Numerals.plain(size) + ofCHat + ")",
                Value.Fields.NONE.with("sampleSize", Value.plain(size)).with("cHat", Value.of(cHat)),
                score,
                List.of(
                        new Figure("k", "k", 0, fit -> OptionalDouble.of(k.applyAsInt(fit))),
                        new Figure(
                                "logLik", "logLik", 2, fit -> fit.get("logLik").optionalNumber())),
                fit -> notesOnAicc(fit, score.apply(fit)),
                cHat > MOST_PLAUSIBLE ? List.of(implausible) : List.of());
    }

    private static double sharedSampleSize(List<Candidate> fits) {
        Candidate first = fits.getFirst();
        double size = first.get("sampleSize").number();
        for (Candidate other : fits) {
            double otherSize = other.get("sampleSize").number();
            // Fractional frequencies may have been summed in another order.
            if (!Numerals.plain(otherSize).equals(Numerals.plain(size))) {
                throw new InputException(first.name() + " has a sample size of " + Numerals.plain(size) + ", and "
                        + other.name() + " of " + Numerals.plain(otherSize) + ". Choose one with ‹sample-size N›.");
            }
        }
        return size;
    }

    private static int estimable(Candidate fit) {
        StoredValue estimable = fit.get("estimable");
        double k = estimable.number();
        if (k < 0 || k > fit.get("coefficients").fields().size() || k != Math.rint(k)) {
            throw estimable.damaged("is not a number of its coefficients");
        }
        return (int) k;
    }

    private static List<String> notesOnAicc(Candidate fit, OptionalDouble score) {
        List<String> notes = new ArrayList<>();
        if (score.isEmpty()) {
            notes.add("too many parameters for the sample size");
        }
        int coefficients = fit.get("coefficients").fields().size();
        if (estimable(fit) < coefficients) {
            notes.add(estimable(fit) + " of " + coefficients + " coefficients estimable");
        }
        return notes;
    }

    private static OptionalDouble waic(Candidate posterior, String key) {
        return posterior.get("waic").get(key).optionalNumber();
    }

    private static List<String> notesOnWaic(Candidate posterior) {
        if (waic(posterior, "estimate").isEmpty()) {
            return List.of("no finite WAIC");
        }
        double unreliable = waic(posterior, "unreliable").orElse(0);
        return unreliable > 0
                ? List.of("WAIC is a poor guide for " + Numerals.plain(unreliable) + " of the sites or animals")
                : List.of();
    }
}
