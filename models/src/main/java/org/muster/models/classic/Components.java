package org.muster.models.classic;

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
import org.muster.models.classic.ContingencyTable.Component;

/** The tables of each model's test. Each compares animals that, if the model holds, have the same future. */
final class Components {
    private final Ledger mArray;
    private final int last;
    private final List<ContingencyTable> tests = new ArrayList<>();

    /** The animals that were at large before this occasion, and were not met in the last interval. */
    private final Fortunes unseen = new Fortunes();

    private int now;

    private Components(Ledger mArray) {
        this.mArray = mArray;
        last = mArray.occasions();
    }

    /** Returns Tests 3 and 2, split as in U-CARE. */
    static List<ContingencyTable> ofCaptures(Ledger mArray) {
        return new Components(mArray).atEachOccasion(Components::addTests3And2);
    }

    /** Returns the tests of Barker (1995), section 3.2.8. */
    static List<ContingencyTable> ofResightings(Ledger mArray) {
        return new Components(mArray).atEachOccasion(Components::addBarkers);
    }

    /** Returns the test of Barker (1995), Table 5.13. */
    static List<ContingencyTable> ofRecoveries(Ledger mArray) {
        return new Components(mArray).atEachOccasion(Components::addRandomEmigration);
    }

    /** Returns the second of Barker's components for animals that are never caught again (his Table 3.11). */
    static List<ContingencyTable> ofReports(Ledger mArray) {
        return new Components(mArray).atEachOccasion(Components::addNextReport);
    }

    private List<ContingencyTable> atEachOccasion(Consumer<Components> addTests) {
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
        Ledger.OccasionTally tally = mArray.at(now);
        if (now < last) {
            tests.add(
                    Contingency.test(TEST_3_SR, now, againOrNever(tally.recaptured), againOrNever(tally.newlyMarked)));
        }
        if (now < last - 1) {
            add(TEST_3_SM, last - now, met -> delay(met) - 1, tally.recaptured, tally.newlyMarked);
            add(TEST_2_CT, 2, met -> Math.min(delay(met) - 1, 1), unseen, tally.released());
        }
        if (now < last - 2) {
            add(TEST_2_CL, last - now - 1, met -> delay(met) - 2, unseen, tally.released());
        }
    }

    private static double[] againOrNever(Fortunes animals) {
        return new double[] {animals.metAgain(), animals.neverMet()};
    }

    /**
     * The classes of the second component are the thesis's: caught later, reported in this interval, reported later.
     */
    private void addBarkers() {
        Fortunes resighted = mArray.at(now - 1).resighted;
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
    private void add(Component component, int classes, ToIntFunction<Encounter> classOf, Fortunes... rows) {
        double[][] table =
                Arrays.stream(rows).map(row -> row.count(classes, classOf)).toArray(double[][]::new);
        tests.add(Contingency.test(component, now, table));
    }
}
