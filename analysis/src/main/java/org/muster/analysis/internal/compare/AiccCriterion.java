package org.muster.analysis.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.text.Numerals;
import org.muster.data.InputException;
import org.muster.inference.Akaike;

/** AICc, or QAICc if the data are overdispersed. */
record AiccCriterion(double overdispersion, double sampleSize) implements Criterion {
    /** Beyond this, the usual reading is that the model is wrong, and not that the data are overdispersed. */
    private static final double MOST_PLAUSIBLE = 4;

    /** Takes ĉ and the sample size, where they were given. */
    static AiccCriterion of(List<Candidate> fits, @Nullable Double overdispersion, @Nullable Double sampleSize) {
        if (overdispersion != null && !(overdispersion >= 1 && Double.isFinite(overdispersion))) {
            throw new InputException("‹c-hat› cannot be " + overdispersion + ". Give a number from 1 up. An estimate"
                    + " below 1 is taken as 1, so then leave it out.");
        }
        if (sampleSize != null && !(sampleSize > 0 && Double.isFinite(sampleSize))) {
            throw new InputException("‹sample-size› cannot be " + sampleSize + ". Give a number above 0.");
        }
        return new AiccCriterion(
                overdispersion == null ? 1 : overdispersion, sampleSize == null ? shared(fits) : sampleSize);
    }

    private static double shared(List<Candidate> fits) {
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

    private boolean isQuasi() {
        return overdispersion > 1;
    }

    private static int estimable(Candidate fit) {
        StoredValue estimable = fit.get("estimable");
        double k = estimable.number();
        if (k < 0 || k > coefficients(fit) || k != Math.rint(k)) {
            throw estimable.damaged("is not a number of its coefficients");
        }
        return (int) k;
    }

    private static int coefficients(Candidate fit) {
        return fit.get("coefficients").fields().size();
    }

    private int parameters(Candidate fit) {
        return estimable(fit) + (isQuasi() ? 1 : 0);
    }

    @Override
    public String name() {
        return isQuasi() ? "QAICc" : "AICc";
    }

    @Override
    public OptionalDouble score(Candidate fit) {
        return Akaike.corrected(fit.get("logLik").number() / overdispersion, parameters(fit), sampleSize);
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                new Figure("k", "k", 0, fit -> OptionalDouble.of(parameters(fit))),
                new Figure("logLik", "logLik", 2, fit -> fit.get("logLik").optionalNumber()));
    }

    @Override
    public List<String> notes(Candidate fit) {
        List<String> notes = new ArrayList<>();
        if (score(fit).isEmpty()) {
            notes.add("too many parameters for the sample size");
        }
        if (estimable(fit) < coefficients(fit)) {
            notes.add(estimable(fit) + " of " + coefficients(fit) + " coefficients estimable");
        }
        return notes;
    }

    @Override
    public String text() {
        return name() + " (sample size " + Numerals.plain(sampleSize)
                + (isQuasi() ? ", c-hat " + Numerals.plain(overdispersion) + ", which k counts)" : ")");
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("sampleSize", Value.plain(sampleSize)).with("cHat", Value.of(overdispersion));
    }

    @Override
    public List<String> warnings() {
        return overdispersion > MOST_PLAUSIBLE
                ? List.of("A c-hat above 4 suggests that the model's structure is wrong, which QAICc does not mend.")
                : List.of();
    }
}
