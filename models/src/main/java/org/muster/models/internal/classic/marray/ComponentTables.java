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
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.muster.models.classic.ContingencyTable;
import org.muster.models.classic.ContingencyTable.Component;
import org.muster.models.classic.Encounter;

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

    /** Returns Tests 3 and 2, split as in U-CARE. */
    public static List<ContingencyTable> ofCaptures(MArrayBuilder mArray) {
        return new ComponentTables(mArray).atEachOccasion(ComponentTables::addTests3And2);
    }

    /** Returns the tests of Barker (1995), section 3.2.8. */
    public static List<ContingencyTable> ofResightings(MArrayBuilder mArray) {
        return new ComponentTables(mArray).atEachOccasion(ComponentTables::addBarkers);
    }

    /** Returns the test of Barker (1995), Table 5.13. */
    public static List<ContingencyTable> ofRecoveries(MArrayBuilder mArray) {
        return new ComponentTables(mArray).atEachOccasion(ComponentTables::addRandomEmigration);
    }

    /** Returns the second of Barker's components for animals that are never caught again (his Table 3.11). */
    public static List<ContingencyTable> ofReports(MArrayBuilder mArray) {
        return new ComponentTables(mArray).atEachOccasion(ComponentTables::addNextReport);
    }

    private List<ContingencyTable> atEachOccasion(Consumer<ComponentTables> addTests) {
        for (now = 2; now <= last; now++) {
            unseen.addAll(mArray.at(now - 1).released()).dropThrough(now - 1);
            addTests.accept(this);
            unseen.addAll(mArray.at(now - 1).resighted);
        }
        return tests.stream()
                .sorted(Comparator.comparing(ContingencyTable::component))
                .toList();
    }

    private void addTests3And2() {
        MArrayBuilder.OccasionTally tally = mArray.at(now);
        if (now < last) {
            tests.add(ObservedTable.test(
                    TEST_3_SR, now, againOrNever(tally.recaptured), againOrNever(tally.newlyMarked)));
        }
        if (now < last - 1) {
            add(TEST_3_SM, last - now, met -> delay(met) - 1, tally.recaptured, tally.newlyMarked);
            add(TEST_2_CT, 2, met -> Math.min(delay(met) - 1, 1), unseen, tally.released());
        }
        if (now < last - 2) {
            add(TEST_2_CL, last - now - 1, met -> delay(met) - 2, unseen, tally.released());
        }
    }

    private static double[] againOrNever(NextEncounters animals) {
        return new double[] {animals.metAgain(), animals.neverMet()};
    }

    /**
     * The classes of the second component are the thesis's: caught later, reported in this interval, reported later.
     */
    private void addBarkers() {
        NextEncounters resighted = mArray.at(now - 1).resighted;
        add(BARKER_1, 2, met -> met.kind() == CAPTURE && met.occasion() == now ? 0 : 1, unseen, resighted);
        if (now < last) {
            ToIntFunction<Encounter> classOf =
                    met -> met.kind() == CAPTURE ? Math.min(delay(met) - 1, 0) : 1 + Math.min(delay(met), 1);
            add(BARKER_2, 3, classOf, unseen, resighted, mArray.at(now).released());
        }
    }

    /** The classes are caught next time, caught later, found dead in this interval, and found dead later. */
    private void addRandomEmigration() {
        if (now < last) {
            ToIntFunction<Encounter> classOf =
                    met -> met.kind() == CAPTURE ? Math.min(delay(met) - 1, 1) : 2 + Math.min(delay(met), 1);
            add(BARKER_2, 4, classOf, unseen, mArray.at(now).released());
        }
    }

    /** Each interval from this one on is a class. */
    private void addNextReport() {
        if (now < last) {
            add(
                    BARKER_2,
                    last - now + 1,
                    this::delay,
                    unseen,
                    mArray.at(now - 1).resighted,
                    mArray.at(now).released());
        }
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
