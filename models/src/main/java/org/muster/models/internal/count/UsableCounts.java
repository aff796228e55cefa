package org.muster.models.internal.count;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.counts.Panel;
import org.muster.data.internal.table.Table;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.panel.PeriodGaps;
import org.muster.models.internal.panel.RowFrame;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.nmix.ChainStart;

/** The counts that a model can use, and the periods that each site's chain covers. Immutable. */
public final class UsableCounts {
    /** The last period of a site that has no chain. */
    static final int NEVER = Integer.MIN_VALUE;

    private final CountRows data;
    private final Panel panel;
    private final ChainStart start;

    /** The table's rows that have a usable count, in the panel's order. */
    private final int[] visits;

    private final int[] lastPeriods;
    private final BitSet usable;
    private final Optional<String> gap;
    private final CountScreening screening;

    public UsableCounts(CountRows data, Parameter detection, ChainStart start) {
        this.data = data;
        this.panel = data.panel();
        this.start = start;
        usable = new BitSet();
        gap = panel.isPart() ? Optional.empty() : PeriodGaps.check(panel);
        int[] counted = IntStream.range(0, data.rows())
                .map(panel::row)
                .filter(row -> data.count(row) != CountRows.MISSING)
                .toArray();
        ModelFrame frame = new RowFrame(panel.table(), counted);
        BitSet aside = detection.incomplete(frame);
        visits = aside.isEmpty()
                ? counted
                : IntStream.range(0, counted.length)
                        .filter(i -> !aside.get(i))
                        .map(i -> counted[i])
                        .toArray();
        Arrays.stream(visits).forEach(usable::set);
        lastPeriods =
                IntStream.range(0, panel.units()).map(this::findLastPeriod).toArray();
        screening = screening(aside.stream().map(i -> counted[i]).toArray());
        if (!panel.isPart()) {
            screening.requireCounts();
        }
    }

    private UsableCounts(UsableCounts design, CountRows data) {
        this.data = data;
        panel = design.panel;
        start = design.start;
        visits = design.visits;
        lastPeriods = design.lastPeriods;
        usable = design.usable;
        gap = design.gap;
        screening = design.screening;
    }

    /**
     * Returns the same visits with other counts. A count that was set aside becomes blank.
     *
     * @param counts one for each usable visit
     * @param removals one for each step of the {@link #observed} timeline, and no more than were marked there
     */
    public UsableCounts with(Timeline timeline, int[] counts, int[] removals) {
        int[] countByRow = new int[data.rows()];
        Arrays.fill(countByRow, CountRows.MISSING);
        for (int visit = 0; visit < visits.length; visit++) {
            countByRow[visits[visit]] = counts[visit];
        }
        int[] markedByRow = new int[data.rows()];
        Arrays.setAll(markedByRow, data::marked);
        for (int step = 0; step < timeline.steps(); step++) {
            int cell = timeline.cell(step);
            if (cell != Timeline.NO_CELL) {
                int left = removals[step];
                for (int entry = panel.firstEntry(cell); entry < panel.firstEntry(cell + 1); entry++) {
                    int row = panel.row(entry);
                    markedByRow[row] = Math.min(markedByRow[row], left);
                    left -= markedByRow[row];
                }
            }
        }
        return new UsableCounts(this, data.with(countByRow, markedByRow));
    }

    /** Returns a design's visits, each with a count of 0. A blank is a missed visit, unless all are blank. */
    public static CountRows asDesign(CountRows design) {
        int[] counts = new int[design.rows()];
        if (IntStream.range(0, design.rows()).anyMatch(row -> design.count(row) != CountRows.MISSING)) {
            Arrays.setAll(counts, row -> design.count(row) == CountRows.MISSING ? CountRows.MISSING : 0);
        }
        return design.with(
                counts, IntStream.range(0, design.rows()).map(design::marked).toArray());
    }

    /** A chain ends at its last count or marking, but a site with no count has no chain whatever its markings. */
    private int findLastPeriod(int site) {
        int last = NEVER;
        boolean counted = false;
        for (int cell = panel.firstCell(site); cell < panel.firstCell(site + 1); cell++) {
            for (int entry = panel.firstEntry(cell); entry < panel.firstEntry(cell + 1); entry++) {
                int row = panel.row(entry);
                counted |= usable.get(row);
                if (usable.get(row) || data.marked(row) > 0) {
                    last = panel.period(cell);
                }
            }
        }
        return counted ? last : NEVER;
    }

    private CountScreening screening(int[] rowsSetAside) {
        int[] uncounted = IntStream.range(0, panel.units())
                .filter(site -> lastPeriods[site] == NEVER)
                .toArray();
        int largest = counts().max().orElse(CountScreening.NONE);
        Table table = panel.table();
        return new CountScreening(
                table.source(),
                rowsSetAside.length,
                Arrays.stream(rowsSetAside).map(table::line).findFirst().orElse(0),
                uncounted.length,
                Arrays.stream(uncounted)
                        .limit(CountScreening.MOST_NAMED)
                        .mapToObj(panel::unit)
                        .toList(),
                largest,
                Arrays.stream(visits)
                        .filter(row -> data.count(row) == largest)
                        .map(table::line)
                        .findFirst()
                        .orElse(0),
                counts().filter(count -> count < largest).max().orElse(CountScreening.NONE));
    }

    private IntStream counts() {
        return Arrays.stream(visits).map(data::count);
    }

    public CountRows data() {
        return data;
    }

    public Panel panel() {
        return panel;
    }

    public CountScreening screening() {
        return screening;
    }

    public List<String> warnings() {
        return Stream.concat(gap.stream(), screening.warnings().stream()).toList();
    }

    /** Returns a parameter's rows, given the {@link #observed} timeline. */
    public ModelFrame frame(CountParameter parameter, Timeline timeline) {
        return parameter.isInitial() ? timeline.starts() : parameter.isDynamic() ? timeline.intervals() : visits();
    }

    /** Returns the chains that the likelihood needs. */
    public Timeline observed() {
        return until(site -> lastPeriods[site]);
    }

    /** Returns chains that run to these periods, which must not cut off any count. */
    public Timeline until(IntUnaryOperator lastPeriod) {
        return until(lastPeriod, Integer.MAX_VALUE);
    }

    /** Returns such chains, in which a covariate that is not known keeps its last value from some period on. */
    Timeline until(IntUnaryOperator lastPeriod, int heldFrom) {
        return new Timeline(
                panel,
                "site",
                site -> start == ChainStart.STUDY ? panel.firstPeriod() : panel.period(panel.firstCell(site)),
                lastPeriod,
                _ -> heldFrom);
    }

    /** Returns the last period in which any site has a count or a marking. */
    public int lastSurveyed() {
        return Arrays.stream(lastPeriods).max().orElseThrow();
    }

    /** Returns a row for each usable count. They are the same for every timeline. */
    ModelFrame visits() {
        return new RowFrame(panel.table(), visits);
    }

    /** Returns the file and line of a usable count. */
    public String location(int visit) {
        return visits().location(visit);
    }

    CountObservations observations(Timeline timeline) {
        int[] removals = new int[timeline.steps()];
        int[] firstVisits = new int[timeline.steps() + 1];
        for (int step = 0; step < timeline.steps(); step++) {
            firstVisits[step + 1] = firstVisits[step];
            int cell = timeline.cell(step);
            if (cell != Timeline.NO_CELL) {
                for (int entry = panel.firstEntry(cell); entry < panel.firstEntry(cell + 1); entry++) {
                    int row = panel.row(entry);
                    removals[step] += data.marked(row);
                    if (removals[step] > CountRows.MOST_ANIMALS) {
                        throw new InputException(timeline.place(step) + ": more than " + CountRows.MOST_ANIMALS
                                + " animals are marked over this period's rows. Check the numbers.");
                    }
                    firstVisits[step + 1] += usable.get(row) ? 1 : 0;
                }
            }
        }
        return new CountObservations(timeline.firstSteps(), removals, firstVisits, counts().toArray());
    }
}
