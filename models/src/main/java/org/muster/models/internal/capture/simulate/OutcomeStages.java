package org.muster.models.internal.capture.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.SampleSpace.Outcomes;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;

/**
 * The stages of every history that a {@link SampleSpace} allows. They come from the stages of one history that has a
 * placeholder at each open position, so a model's mathematics is written only for its likelihood. Immutable.
 */
final class OutcomeStages {
    /** The position of a step that reads none. */
    static final int UNSEEN = -1;

    /** One call of a {@link StageSequence}. */
    record Link(Stage stage, int occasion, int symbol) {}

    /**
     * Some successive links, in one version for each symbol that may be seen there.
     *
     * @param first where the first version starts among all the links
     * @param length how many links each version has
     */
    record Step(int position, Outcomes outcomes, int first, int length) {
        boolean isMetIn(History seen) {
            return position != UNSEEN
                    && (outcomes.isFollowed() ? seen.isCaught(position / 2) : seen.symbol(position) != History.MISSED);
        }
    }

    private static final Outcomes NOTHING_TO_SEE = new Outcomes(List.of(History.MISSED), false);

    final List<Step> steps = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    /** The position at which every history starts, and its symbol, which is a placeholder if that is drawn too. */
    final int start;

    final int startSymbol;

    private final int[] blank;

    OutcomeStages(History seen, SampleSpace space, ModelStructure structure) {
        int[] symbols = space.symbols();
        History open = seen.with(symbols, 1);
        start = History.positionOf(open.first());
        startSymbol = symbols[start];
        List<Link> calls = new ArrayList<>();
        if (!space.isLostByDesign() || Arrays.stream(symbols).anyMatch(History::isPlaceholder)) {
            structure.stages(open, (stage, occasion, symbol) -> calls.add(new Link(stage, occasion, symbol)));
        }
        for (int from = 0, to; from < calls.size(); from = to) {
            to = endOfStep(calls, from);
            add(calls.subList(from, to), space);
        }
        blank = History.blank(symbols);
        blank[start] = space.isOpen(start) ? History.MISSED : startSymbol;
    }

    /** A step runs to the last link that reads the same position as its first. */
    private static int endOfStep(List<Link> calls, int from) {
        int symbol = calls.get(from).symbol;
        int last = History.isPlaceholder(symbol) ? calls.size() - 1 : from;
        while (calls.get(last).symbol != symbol) {
            last--;
        }
        return last + 1;
    }

    private void add(List<Link> run, SampleSpace space) {
        int read = run.getFirst().symbol;
        int position = History.isPlaceholder(read) ? History.positionOfPlaceholder(read) : UNSEEN;
        Outcomes outcomes =
                position == UNSEEN ? NOTHING_TO_SEE : space.outcomes().get(position);
        steps.add(new Step(position, outcomes, links.size(), run.size()));
        for (int symbol : outcomes.symbols()) {
            for (Link link : run) {
                if (History.isPlaceholder(link.symbol) && link.symbol != read) {
                    throw new IllegalStateException(
                            "the stages must finish with one position before they read the next");
                }
                links.add(History.isPlaceholder(link.symbol) ? new Link(link.stage, link.occasion, symbol) : link);
            }
        }
    }

    /** Returns the links of the first few steps. */
    List<Link> linksOf(int count) {
        return count == steps.size() ? links : links.subList(0, steps.get(count).first);
    }

    /** Returns the symbols of an animal of which nothing has been seen but what is given. */
    int[] blank() {
        return blank.clone();
    }
}
