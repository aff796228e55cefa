package org.muster.inference;

import java.util.Comparator;
import java.util.List;
import org.muster.hmm.Objective;

/**
 * Finds the maximum of an objective, with standard errors from the observed information.
 *
 * <p>The search climbs from the best of the objective's starts, and from the others too unless that gives a maximum at
 * which every coefficient is well determined. It raises the objective's {@linkplain Objective#truncation() bound} as
 * far as the fit needs, and leaves it there.
 */
public final class MaximumLikelihood {
    private MaximumLikelihood() {}

    /**
     * Fits the objective.
     *
     * @throws ImpossibleStartException if the objective is not finite at any of its starts
     * @throws org.muster.hmm.TooLargeException if it has over 5,000 coefficients, or there is too little memory
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public static Fit fit(Objective objective) {
        return fit(objective, (_, _, _) -> {});
    }

    /** Fits the objective as {@link #fit(Objective)} does, reporting progress on the way. */
    public static Fit fit(Objective objective, Progress progress) {
        Room.toFit(objective.names().size());
        var surface = new Surface(objective, progress);
        var search = new BoundSearch(surface, objective.truncation());
        List<Point> starts = rankedStarts(objective, surface);
        while (search.makeRoomFor(starts.getFirst())) {
            starts = rankedStarts(objective, surface);
        }
        Point first = starts.getFirst();
        if (!first.isPossible()) {
            throw new ImpossibleStartException();
        }

        List<Point> others = starts.subList(1, starts.size());
        BoundSearch.Result best = search.best(Ascent.from(surface, first), () -> others);
        Reading reading = Reading.of(surface, best.summit(), first);
        if (best.isMaximum()) {
            reading = reading.beyondPlateau();
            // A bound was checked only where the search ended, and each probe of such an objective is dear.
            if (objective.truncation().isEmpty()) {
                reading = reading.awayFromRidgeEnds();
            }
        }
        return new Fit(objective, surface, reading.summit(), best.bound(), reading.identifiability());
    }

    /** A summit and what its flat directions seem to be, which another summit that is as high may show better. */
    private record Reading(Surface surface, Summit summit, Point start, Identifiability identifiability) {
        static Reading of(Surface surface, Summit summit, Point start) {
            return new Reading(surface, summit, start, Identifiability.of(surface, summit, start));
        }

        Reading beyondPlateau() {
            return identifiability.hasCurvedRidge()
                    ? Plateau.beyond(surface, summit)
                            .map(further -> of(surface, further, start))
                            .orElse(this)
                    : this;
        }

        Reading awayFromRidgeEnds() {
            return RidgeEnd.leave(surface, summit, identifiability.flatNearby())
                    .map(inside -> of(surface, inside, start).beyondPlateau())
                    .filter(inside -> inside.identifiability.ridges() > identifiability.ridges())
                    .map(Reading::awayFromRidgeEnds)
                    .orElse(this);
        }
    }

    private static List<Point> rankedStarts(Objective objective, Surface surface) {
        List<double[]> starts = objective.starts();
        if (starts.isEmpty()) {
            throw new IllegalArgumentException("an objective must have at least one start");
        }
        return starts.stream()
                .map(surface::start)
                .sorted(Comparator.comparingDouble(Point::value).reversed())
                .toList();
    }
}
