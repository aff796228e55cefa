package org.muster.inference.internal.multistart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.muster.inference.internal.objective.EvaluatedPoint;

/**
 * Where searches have ended, and how many at each place. Maxima are told apart by their values alone, so that the
 * points of a ridge, the ways to one infinite limit and the labellings of hidden classes each count as one.
 */
final class KnownMaxima {
    /** Values this close are the same maximum: a search stops short of a boundary by an amount that depends on its path. */
    static final double SAME_VALUE = 0.01;

    /** The highest point found of a maximum, and how many starts led to it. */
    record Maximum(EvaluatedPoint point, int starts) {
        double value() {
            return point.value();
        }
    }

    private final List<Maximum> maxima = new ArrayList<>();

    /** Records that some starts led to a point. */
    void add(EvaluatedPoint end, int starts) {
        Maximum same = at(end.value()).orElse(new Maximum(end, 0));
        maxima.remove(same);
        maxima.add(new Maximum(same.value() >= end.value() ? same.point() : end, same.starts() + starts));
        maxima.sort(Comparator.comparingDouble(Maximum::value).reversed());
    }

    /** Records that the starts which seemed to end at a maximum lead on to another point. */
    void move(Maximum maximum, EvaluatedPoint end) {
        maxima.remove(maximum);
        add(end, maximum.starts());
    }

    /** Returns the highest maximum that has about this value. */
    Optional<Maximum> at(double value) {
        return maxima.stream()
                .filter(maximum -> Math.abs(maximum.value() - value) <= SAME_VALUE)
                .findFirst();
    }

    /** Returns them all, highest first. */
    List<Maximum> all() {
        return List.copyOf(maxima);
    }

    /** Returns those that are lower than a value, but by no more than a margin, highest first. */
    List<Maximum> below(double value, double margin) {
        return maxima.stream()
                .filter(maximum -> maximum.value() < value - SAME_VALUE && maximum.value() >= value - margin)
                .toList();
    }

    int starts() {
        return maxima.stream().mapToInt(Maximum::starts).sum();
    }

    /** Returns how many starts led to the maximum that has this value. */
    int startsAt(double value) {
        return at(value).map(Maximum::starts).orElse(0);
    }
}
