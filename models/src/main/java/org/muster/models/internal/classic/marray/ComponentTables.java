package org.muster.models.internal.classic.marray;

import static org.muster.models.classic.ContingencyTable.Component.BARKER_1;
import static org.muster.models.classic.ContingencyTable.Component.BARKER_2;
import static org.muster.models.classic.ContingencyTable.Component.TEST_2_CL;
import static org.muster.models.classic.ContingencyTable.Component.TEST_2_CT;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SM;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SR;
import static org.muster.models.classic.Encounter.Kind.CAPTURE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.muster.models.classic.ContingencyTable;
import org.muster.models.classic.ContingencyTable.Component;
import org.muster.models.classic.Encounter;
import org.muster.models.internal.capture.histories.Protocol;

/** The tables of each model's test. Each compares animals that, if the model holds, have the same future. */
public final class ComponentTables {
    private final MArrayBuilder mArray;
    private final int last;
    private final List<ContingencyTable> tests = new ArrayList<>();

    /** The animals that were at large before this occasion, and were not met in the last interval. */
    private final NextEncounters unseen = new NextEncounters();

    private int now;

    private ComponentTables(MArrayBuilder mArray) {
        this.mArray = mArray;
        last = mArray.occasions();
    }

    /** Returns the tables that suit a protocol, by component and then by occasion. */
    public static List<ContingencyTable> of(Protocol protocol, MArrayBuilder mArray) {
        return new ComponentTables(mArray).atEachOccasion(protocol);
    }

    private List<ContingencyTable> atEachOccasion(Protocol protocol) {
        for (now = 2; now <= last; now++) {
            unseen.addAll(mArray.at(now - 1).released()).dropThrough(now - 1);
            NextEncounters resighted = mArray.at(now - 1).resighted;
            NextEncounters released = mArray.at(now).released();
            switch (protocol) {
                case CAPTURES, STRATA -> addTests3And2(mArray.at(now), released);
                case RECAPTURES_AND_RESIGHTINGS -> addBarkers(resighted, released);
                // Table 5.13 of Barker (1995): caught next time or later, and found dead in this interval or later.
                case RECAPTURES_AND_RECOVERIES -> addBarkersSecond(4, byKindAndDelay(1), unseen, released);
                // His Table 3.11, for animals that are never caught again: each interval from this one on is a class.
                case RECOVERIES, RESIGHTINGS ->
                    addBarkersSecond(last - now + 1, this::delay, unseen, resighted, released);
                case UNCERTAIN_STRATA, KNOWN_FATES -> {}
            }
            unseen.addAll(resighted);
        }
        tests.sort(Comparator.comparing(ContingencyTable::component));
        return List.copyOf(tests);
    }

    /** Adds Tests 3 and 2, split as in U-CARE. */
    private void addTests3And2(MArrayBuilder.OccasionTally tally, NextEncounters released) {
        if (now < last) {
            double[][] table = {tally.recaptured.againOrNever(), tally.newlyMarked.againOrNever()};
            tests.add(ObservedTable.test(TEST_3_SR, now, table));
        }
        if (now < last - 1) {
            add(TEST_3_SM, last - now, met -> delay(met) - 1, tally.recaptured, tally.newlyMarked);
            add(TEST_2_CT, 2, met -> Math.min(delay(met) - 1, 1), unseen, released);
        }
        if (now < last - 2) {
            add(TEST_2_CL, last - now - 1, met -> delay(met) - 2, unseen, released);
        }
    }

    /** Adds the tests of Barker (1995), section 3.2.8. */
    private void addBarkers(NextEncounters resighted, NextEncounters released) {
        add(BARKER_1, 2, met -> met.kind() == CAPTURE && met.occasion() == now ? 0 : 1, unseen, resighted);
        // The classes are caught later, reported in this interval, and reported later.
        addBarkersSecond(3, byKindAndDelay(0), unseen, resighted, released);
    }

    private void addBarkersSecond(int classes, ToIntFunction<Encounter> classOf, NextEncounters... rows) {
        if (now < last) {
            add(BARKER_2, classes, classOf, rows);
        }
    }

    /** Classes later captures by their delay, up to a last class, and then reports as in this interval or later. */
    private ToIntFunction<Encounter> byKindAndDelay(int lastCapture) {
        return met -> met.kind() == CAPTURE
                ? Math.min(delay(met) - 1, lastCapture)
                : lastCapture + 1 + Math.min(delay(met), 1);
    }

    /** Returns the number of occasions from this one to an encounter. */
    private int delay(Encounter encounter) {
        return encounter.occasion() - now;
    }

    /** Tests a table with a column for each class of next encounter. A negative class is left out. */
    private void add(Component component, int classes, ToIntFunction<Encounter> classOf, NextEncounters... rows) {
        double[][] table =
                Arrays.stream(rows).map(row -> row.count(classes, classOf)).toArray(double[][]::new);
        tests.add(ObservedTable.test(component, now, table));
    }
}
