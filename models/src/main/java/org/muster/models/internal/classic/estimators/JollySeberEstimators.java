package org.muster.models.internal.classic.estimators;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.models.internal.classic.estimators.CatchTotals.Sample;

/** The estimators of Jolly (1965) and Seber (1965), with the corrections and variances of Pollock et al. (1990). */
public final class JollySeberEstimators {
    /** With fewer recaptures or returns than this, the large-sample variances are rough. */
    private static final int FEW = 10;

    private final List<Sample> samples;
    private final ClassicResultBuilder result;

    /** What the correction adds to both counts of a ratio. */
    private final int extra;

    public JollySeberEstimators(CatchTotals catches, boolean isCorrected, ClassicResultBuilder result) {
        this.result = result;
        samples = catches.samples();
        extra = isCorrected ? 1 : 0;
        if (samples.size() < 3) {
            throw new InputException(catches.source() + ": Jolly and Seber's estimators need at least 3 occasions, but"
                    + " the data have " + samples.size() + ". For 2 occasions in a closed population, use chapman.");
        }
    }

    public void estimate() {
        int last = samples.size() - 1;
        IntStream.range(1, last).forEach(this::addMarks);
        IntStream.range(1, last).forEach(this::addSize);
        result.addProbabilities("Phi", 0, last - 1, this::survivalEstimate);
        result.addProbabilities("p", 1, last, this::captureEstimate);
        IntStream.range(1, last - 1).forEach(this::addBirths);
        result.note("M is the marked animals and N all of them, just before the occasion. p is capture.");
        result.note("Phi is survival to the next occasion, and B is the newcomers that are there by then.");
        String sparse = IntStream.range(0, last)
                .filter(i -> samples.get(i).returns() < FEW
                        || (i > 0 && samples.get(i).recaptures() < FEW))
                .mapToObj(i -> Integer.toString(i + 1))
                .collect(joining(", "));
        if (!sparse.isEmpty()) {
            result.warn("Under " + FEW + " animals were recaptured at, or ever again from, these occasions: " + sparse
                    + ". The intervals near them are rough"
                    + (extra == 0 ? ", and the estimates biased. Try ‹bias-corrected›." : "."));
        }
    }

    private void addCount(String parameter, int i, double certain, double value, double variance) {
        var estimate = FormulaEstimate.logNormalAbove(certain, value, variance);
        result.addBetween(certain, Double.POSITIVE_INFINITY, parameter, i + 1, estimate);
    }

    private void addMarks(int i) {
        Sample now = samples.get(i);
        addCount("M", i, now.recaptures() + now.missed(), marks(i), marksVariance(i));
    }

    private void addSize(int i) {
        Sample now = samples.get(i);
        double size = size(i);
        double variance = size * (size - now.captures()) * marksAfter(i) / marks(i) * returnsError(i) + shareError(i);
        addCount("N", i, now.captures() + now.missed(), size, variance);
    }

    private FormulaEstimate survivalEstimate(int i) {
        double phi = survival(i);
        double terms =
                marksVariance(i + 1) / marksAfter(i) + phi * phi * uncaught(i) * returnsError(i) + phi * (1 - phi);
        return FormulaEstimate.logNormalAbove(0, phi, terms / marksAfter(i));
    }

    private FormulaEstimate captureEstimate(int i) {
        Sample now = samples.get(i);
        double p = now.recaptures() / marks(i);
        double ofLogit = returnsError(i) + 1 / now.recaptures() + 1 / now.missed();
        return FormulaEstimate.logitNormal(p, Math.pow(p * (1 - p), 2) * ofLogit);
    }

    private void addBirths(int i) {
        Sample now = samples.get(i);
        double phi = survival(i);
        double survivors = phi * (size(i) - now.captures() + now.releases());
        double births = size(i + 1) - survivors;
        double unmarked = size(i) - marks(i);
        double ofReturns = uncaught(i) / marksAfter(i) * Math.pow(phi * now.releases() * unmarked / marks(i), 2);
        double variance = Math.pow(births / marks(i + 1), 2) * marksVariance(i + 1)
                + ofReturns * returnsError(i)
                + (size(i) - now.captures()) * survivors * unmarked * (1 - phi) / (size(i) * marksAfter(i))
                + shareError(i + 1)
                + phi * phi * shareError(i);
        result.addBetween(0, Double.POSITIVE_INFINITY, "B", i + 1, FormulaEstimate.normal(births, variance));
    }

    /** The marked animals that were not caught return in the same proportion as those that were released. */
    private double uncaught(int i) {
        Sample now = samples.get(i);
        if (now.marks() == now.recaptures()) {
            return 0;
        }
        return now.releases() == 0 ? Double.NaN : now.missed() * (now.releases() + extra) / (now.returns() + extra);
    }

    private double marks(int i) {
        return samples.get(i).recaptures() + uncaught(i);
    }

    private double marksAfter(int i) {
        return samples.get(i).releases() + uncaught(i);
    }

    private double size(int i) {
        Sample now = samples.get(i);
        return now.marks() == 0 ? Double.NaN : marks(i) * (now.captures() + extra) / (now.recaptures() + extra);
    }

    private double survival(int i) {
        return marks(i + 1) / marksAfter(i);
    }

    private double marksVariance(int i) {
        return uncaught(i) * marksAfter(i) * returnsError(i);
    }

    /** Returns the relative variance of the proportion of releases that return. */
    private double returnsError(int i) {
        return 1 / samples.get(i).returns() - 1 / samples.get(i).releases();
    }

    /** Returns the part of the variance of N that comes from the marked share of the catch. */
    private double shareError(int i) {
        Sample now = samples.get(i);
        return (size(i) - now.captures()) * (size(i) - marks(i)) / now.recaptures();
    }
}
