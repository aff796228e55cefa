package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.SuperPopulation;
import org.muster.models.internal.capture.Walk;

/** A closed population: every animal is there at every occasion, unless it is lost on capture. */
public record Closed(Surveys surveys, boolean isConditional) implements Description, SuperPopulation {
    @Override
    public List<String> states() {
        return surveys.states();
    }

    @Override
    public List<Slot> slots() {
        return isConditional
                ? surveys.slots()
                : Stream.concat(surveys.slots().stream(), Stream.of(NEVER_CAUGHT))
                        .toList();
    }

    @Override
    public void walk(History history, Walk walk) {
        surveys.walk(history::at, 0, history.end(), walk);
    }

    @Override
    public void plan(History history, Plan plan) {
        plan.from(0, List.of(History.CAUGHT, History.MISSED));
    }

    /** Every survey is a trial of the animal, whether or not it has yet been caught. */
    @Override
    public int sampleSize(History history) {
        return (int) IntStream.rangeClosed(0, history.end())
                .filter(t -> history.at(t) != History.NOT_SURVEYED)
                .count();
    }

    @Override
    public void walkAnyCapture(History neverCaught, Walk walk) {
        surveys.walkAnyCapture(neverCaught, 0, neverCaught.end(), walk);
    }

    @Override
    public boolean isClosed() {
        return true;
    }
}
