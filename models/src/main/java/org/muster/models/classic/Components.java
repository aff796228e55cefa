package org.muster.models.classic;

import static org.muster.models.classic.ContingencyTable.Component.BARKER_1;
import static org.muster.models.classic.ContingencyTable.Component.BARKER_2;
import static org.muster.models.classic.ContingencyTable.Component.TEST_2_CL;
import static org.muster.models.classic.ContingencyTable.Component.TEST_2_CT;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SM;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.muster.models.classic.ContingencyTable.Component;

/** The tables of each model's test. Each compares animals that, if the model holds, have the same future. */
final class Components {
    private final Ledger ledger;
    private final int last;
    private final List<ContingencyTable> tests = new ArrayList<>();

    /** The animals that were at large before this occasion, and were not met in the last interval. */
    private final Fortunes unseen = new Fortunes();

    private int now;

    private Components(Ledger ledger) {
        this.ledger = ledger;
        last = ledger.occasions();
    }

    /** Returns Tests 3 and 2, split as in U-CARE. */
    static List<ContingencyTable> ofCaptures(Ledger ledger) {
        return new Components(ledger).atEachOccasion(Components::addTests3And2);
    }

    /** Returns the tests of Barker (1995), section 3.2.8. */
    static List<ContingencyTable> ofResightings(Ledger ledger) {
        return new Components(ledger).atEachOccasion(Components::addBarkers);
    }

    /** Returns the test of Barker (1995), Table 5.13. */
    static List<ContingencyTable> ofRecoveries(Ledger ledger) {
        return new Components(ledger).atEachOccasion(Components::addRandomEmigration);
    }

    /** Returns the second of Barker's components for animals that are never caught again (his Table 3.11). */
    static List<ContingencyTable> ofReports(Ledger ledger) {
        return new Components(ledger).atEachOccasion(Components::addNextReport);
    }

    private List<ContingencyTable> atEachOccasion(Consumer<Components> addTests) {
        for (now = 2; now <= last; now++) {
            unseen.addAll(ledger.page(now - 1).released()).dropThrough(now - 1);
            addTests.accept(this);
            unseen.addAll(ledger.page(now - 1).resighted);
        }
        return tests.stream()
                .sorted(Comparator.comparing(ContingencyTable::component))
                .toList();
    }

    private void addTests3And2() {
        Ledger.Page page = ledger.page(now);
        if (now < last) {
            tests.add(Contingency.test(TEST_3_SR, now, againOrNever(page.recaptured), againOrNever(page.newlyMarked)));
        }
        if (now < last - 1) {
            add(TEST_3_SM, last - now, met -> delay(met) - 1, page.recaptured, page.newlyMarked);
            add(TEST_2_CT, 2, met -> Math.min(delay(met) - 1, 1), unseen, page.released());
        }
        if (now < last - 2) {
            add(TEST_2_CL, last - now - 1, met -> delay(met) - 2, unseen, page.released());
        }
    }

    private static double[] againOrNever(Fortunes animals) {
        return new double[] {animals.metAgain(), animals.neverMet()};
    }

    /**
     * The classes of the second component are the thesis's: caught later, reported in this interval, reported later.
     */
    private void addBarkers() {
        Fortunes resighted = ledger.page(now - 1).resighted;
        add(BARKER_1, 2, met -> met.isCaptureAt(now) ? 0 : 1, unseen, resighted);
        if (now < last) {
            ToIntFunction<Encounter> classOf =
                    met -> met.isCapture() ? Math.min(delay(met) - 1, 0) : 1 + Math.min(delay(met), 1);
            add(BARKER_2, 3, classOf, unseen, resighted, ledger.page(now).released());
        }
    }

    /** The classes are caught next time, caught later, found dead in this interval, and found dead later. */
    private void addRandomEmigration() {
        if (now < last) {
            ToIntFunction<Encounter> classOf =
                    met -> met.isCapture() ? Math.min(delay(met) - 1, 1) : 2 + Math.min(delay(met), 1);
            add(BARKER_2, 4, classOf, unseen, ledger.page(now).released());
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
                    ledger.page(now - 1).resighted,
                    ledger.page(now).released());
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
