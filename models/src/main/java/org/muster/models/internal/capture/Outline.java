package org.muster.models.internal.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.models.internal.capture.Plan.Opening;

/**
 * The stages of every history that a {@link Plan} allows. They come from one walk of a history that has a placeholder
 * at each open position, so a model's mathematics is written only for its likelihood. Immutable.
 */
final class Outline {
    /** The position of a step that reads none. */
    static final int UNSEEN = -1;

    /** One call of a {@link Walk}. */
    record Link(Stage stage, int occasion, int symbol) {}

    /**
     * Some successive links, in one version for each symbol of their opening.
     *
     * @param first where the first version starts among all the links
     * @param length how many links each version has
     */
    record Step(int position, Opening opening, int first, int length) {
        boolean isMetIn(History seen) {
            return position != UNSEEN
                    && (opening.isWatched() ? seen.isCaught(position / 2) : seen.symbol(position) != History.MISSED);
        }
    }

    private static final Opening NOTHING_TO_SEE = new Opening(List.of(History.MISSED), false);

    final List<Step> steps = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    /** The position at which every history starts, and its symbol, which is a placeholder if that is drawn too. */
    final int start;

    final int startSymbol;

    private final int[] blank;

    Outline(History seen, Plan plan, Description description) {
        int[] symbols = plan.symbols();
        History outline = seen.with(symbols, 1);
        start = History.positionOf(outline.first());
        startSymbol = symbols[start];
        List<Link> walk = new ArrayList<>();
        if (!plan.isLostByDesign() || Arrays.stream(symbols).anyMatch(History::isPlaceholder)) {
            description.walk(outline, (stage, occasion, symbol) -> walk.add(new Link(stage, occasion, symbol)));
        }
        for (int from = 0, to; from < walk.size(); from = to) {
            to = endOfStep(walk, from);
            add(walk.subList(from, to), plan);
        }
        blank = Arrays.stream(symbols)
                .map(symbol -> symbol == History.NOT_SURVEYED ? symbol : History.MISSED)
                .toArray();
        blank[start] = plan.isOpen(start) ? History.MISSED : startSymbol;
    }

    /** A step runs to the last link that reads the same position as its first. */
    private static int endOfStep(List<Link> walk, int from) {
        int symbol = walk.get(from).symbol;
        int last = History.isPlaceholder(symbol) ? walk.size() - 1 : from;
        while (walk.get(last).symbol != symbol) {
            last--;
        }
        return last + 1;
    }

    private void add(List<Link> run, Plan plan) {
        int read = run.getFirst().symbol;
        int position = History.isPlaceholder(read) ? History.positionOfPlaceholder(read) : UNSEEN;
        Opening opening = position == UNSEEN ? NOTHING_TO_SEE : plan.openings().get(position);
        steps.add(new Step(position, opening, links.size(), run.size()));
        for (int symbol : opening.symbols()) {
            for (Link link : run) {
                if (History.isPlaceholder(link.symbol) && link.symbol != read) {
                    throw new IllegalStateException("a walk must finish with one position before it reads the next");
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
