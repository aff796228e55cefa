package org.muster.report.internal.section;

import static org.muster.analysis.internal.text.Numerals.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.analysis.internal.estimate.PosteriorEstimates;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.saved.SavedFit;
import org.muster.inference.Draw;
import org.muster.report.internal.figure.Figure;
import org.muster.report.internal.figure.NumberedFigures;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.Block.Tile;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.plot.TracePlot;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.table.PageNumerals;

/** How a posterior was sampled: the diagnostics, and each coefficient's trace and density. */
public final class SamplerSection {
    private static final int MOST_COEFFICIENTS = 40;
    private static final int MOST_RANDOM_EFFECTS = 10;

    private final ReportedResult subject;
    private final NumberedFigures gallery;
    private final List<String> names;
    private final List<StoredValue> summaries;

    public SamplerSection(ReportedResult subject, NumberedFigures gallery) {
        this.subject = subject;
        this.gallery = gallery;
        names = subject.estimates().names();
        summaries = List.copyOf(subject.get(SavedFit.COEFFICIENTS).fields().values());
    }

    public Section section() {
        List<Block> blocks =
                subject.estimates() instanceof PosteriorEstimates posterior ? blocks(posterior.chains()) : List.of();
        return new Section("sampler", "Sampler", blocks);
    }

    private List<Block> blocks(List<List<Draw>> chains) {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Tiles(diagnostics()), settings(chains)));
        List<Integer> shown = new ArrayList<>(worst(false, MOST_COEFFICIENTS));
        shown.addAll(worst(true, MOST_RANDOM_EFFECTS));
        if (shown.size() < names.size()) {
            int effects = subject.randomEffects().size();
            int others = names.size() - effects;
            blocks.add(new Block.Paragraph("To keep the page small, it has traces of only "
                    + Math.min(others, MOST_COEFFICIENTS) + " of " + count(others, "coefficient")
                    + (effects == 0
                            ? ""
                            : " and " + Math.min(effects, MOST_RANDOM_EFFECTS) + " of "
                                    + count(effects, "random effect"))
                    + ": those with the largest R-hat. The diagnostics above cover all."));
        }
        blocks.add(Block.Row.of(shown.stream().map(i -> trace(i, chains)).toList()));
        return blocks;
    }

    private boolean hasTrees() {
        return subject.get("sampler").get("name").text().equals("nuts");
    }

    private List<Tile> diagnostics() {
        StoredValue figures = subject.get("diagnostics");
        List<Tile> tiles = new ArrayList<>(List.of(
                new Tile("Largest R-hat", PageNumerals.fixed(figures.get("rhat"), 3)),
                new Tile("Least bulk ESS", PageNumerals.fixed(figures.get("ess_bulk"), 0)),
                new Tile("Least tail ESS", PageNumerals.fixed(figures.get("ess_tail"), 0)),
                new Tile("Acceptance", PageNumerals.fixed(figures.get("acceptance"), 2))));
        if (hasTrees()) {
            tiles.add(new Tile("Divergences", PageNumerals.fixed(figures.get("divergences"), 0)));
            tiles.add(new Tile("At greatest depth", PageNumerals.fixed(figures.get("atMaxDepth"), 0)));
        }
        return tiles.stream().filter(tile -> !tile.number().isEmpty()).toList();
    }

    private Block settings(List<List<Draw>> chains) {
        StoredValue sampler = subject.get("sampler");
        int length = chains.getFirst().size();
        int drawn = TracePlot.drawn(chains.size(), length);
        return new Block.Paragraph((hasTrees() ? "NUTS" : "Metropolis") + " ran " + count(chains.size(), "chain")
                + " of "
                + count(length, "draw") + ", after a warm-up of "
                + PageNumerals.count(sampler.get("warmup").number())
                + ", with seed " + Json.show(sampler.get("seed").value()) + ". Chains that agree overlap, with no"
                + " trend, and have an R-hat of at most 1.01. ESS is the effective number of independent draws."
                + (drawn < length
                        ? " A trace shows " + drawn + " evenly spaced draws of each chain; a density uses all."
                        : ""));
    }

    /** Returns the positions of those with the largest R-hat, in their own order. Chains that never moved have none. */
    private List<Integer> worst(boolean ofRandomEffects, int most) {
        return IntStream.range(0, names.size())
                .filter(i -> subject.randomEffects().contains(names.get(i)) == ofRandomEffects)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -summaries.get(i).get("rhat").optionalNumber().orElse(Double.POSITIVE_INFINITY)))
                .limit(most)
                .sorted()
                .toList();
    }

    private Figure trace(int position, List<List<Draw>> chains) {
        StoredValue summary = summaries.get(position);
        List<double[]> values = chains.stream()
                .map(chain -> chain.stream()
                        .mapToDouble(draw -> draw.values()[position])
                        .toArray())
                .toList();
        String caption = summary.get("rhat").isAbsent()
                ? "It has no R-hat."
                : "R-hat " + PageNumerals.fixed(summary.get("rhat"), 3) + ", bulk ESS "
                        + PageNumerals.fixed(summary.get("ess_bulk"), 0) + ".";
        return gallery.add("Trace of " + names.get(position), caption, new TracePlot(names.get(position), values));
    }
}
