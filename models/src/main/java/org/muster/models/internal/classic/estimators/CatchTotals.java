package org.muster.models.internal.classic.estimators;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.muster.data.InputException;

/** A study of live captures, as totals for each occasion. */
public record CatchTotals(String source, List<Sample> samples) {
    /**
     * One occasion.
     *
     * @param captures n, the animals caught
     * @param recaptures m, those of them that had a mark
     * @param releases R, those of them that were marked and let go
     * @param returns r, the releases that were caught again, or NaN if that is not known
     * @param missed z, the animals caught before and after but not now, or NaN if that is not known
     * @param marks the marked animals at large beforehand, if none has died or left
     * @param removed the animals lost on capture beforehand
     */
    record Sample(
            double captures,
            double recaptures,
            double releases,
            double returns,
            double missed,
            double marks,
            double removed) {
        /** Comes before the first occasion. */
        static final Sample NONE = new Sample(0, 0, 0, 0, 0, 0, 0);

        Sample next(double captures, double recaptures, double releases, double returns) {
            double missedNext = missed + this.returns - recaptures;
            double marksNext = marks + this.releases - this.recaptures;
            double removedNext = removed + this.captures - this.releases;
            return new Sample(captures, recaptures, releases, returns, missedNext, marksNext, removedNext);
        }
    }

    double sum(ToDoubleFunction<Sample> term) {
        return samples.stream().mapToDouble(term).sum();
    }

    /** Returns the number of different animals that were caught. */
    double seen() {
        return sum(sample -> sample.captures() - sample.recaptures());
    }

    /** Returns only the occasions that could have had a recapture, or throws if there is none. */
    CatchTotals informative() {
        List<Sample> useful = samples.stream()
                .filter(sample -> sample.marks() > 0 && sample.captures() > 0)
                .toList();
        if (useful.isEmpty()) {
            throw new InputException(source + ": nothing was caught while marked animals were at large, so the"
                    + " data say nothing of the population's size. Give an occasion with releases, and a later one"
                    + " with a catch.");
        }
        return new CatchTotals(source, useful);
    }

    public String description() {
        long lost = (long) samples.getLast().removed();
        return "Occasions: " + samples.size() + ". Animals seen: " + (long) seen() + ". Recaptures: "
                + (long) sum(Sample::recaptures) + "."
                + (lost == 0 ? "" : " Lost on capture before the last occasion: " + lost + ".");
    }
}
