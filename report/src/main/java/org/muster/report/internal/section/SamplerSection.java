package org.muster.report.internal.section;

import static org.muster.analysis.internal.text.Numerals.count;
import static org.muster.report.internal.page.PageNumerals.fixed;
import static org.muster.report.internal.page.PageNumerals.withCommas;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.saved.SavedFit;
import org.muster.inference.Draw;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.Page;
import org.muster.report.internal.plot.TracePlot;
import org.muster.report.internal.result.ReportedResult;

/** How a posterior was sampled: the diagnostics, and each coefficient's trace and density. */
public record SamplerSection(ReportedResult result, List<List<Draw>> chains) {
    private static final int MOST_COEFFICIENTS = 40;
    private static final int MOST_RANDOM_EFFECTS = 10;

    /** A coefficient, and its position in a draw. */
    private record Traced(int position, String name, StoredValue summary) {
        /** Chains that never moved have no R-hat. */
        double rhat() {
            return summary.get("rhat").optionalNumber().orElse(Double.POSITIVE_INFINITY);
        }
    }

    public void addTo(Page page) {
        Block section = page.section("sampler", "Sampler");
        addDiagnostics(section.tiles());
        section.paragraph(settings());
        int effects = result.randomEffects().size();
        int others = result.estimates().names().size() - effects;
        if (others > MOST_COEFFICIENTS || effects > MOST_RANDOM_EFFECTS) {
            String ofEffects =
                    " and " + Math.min(effects, MOST_RANDOM_EFFECTS) + " of " + count(effects, "random effect");
            section.paragraph("To keep the page small, it has traces of only " + Math.min(others, MOST_COEFFICIENTS)
                    + " of " + count(others, "coefficient") + (effects == 0 ? "" : ofEffects)
                    + ": those with the largest R-hat. The diagnostics above cover all.");
        }
        Block row = section.row();
        worst(false, MOST_COEFFICIENTS).forEach(coefficient -> addTrace(row, coefficient));
        worst(true, MOST_RANDOM_EFFECTS).forEach(effect -> addTrace(row, effect));
    }

    private boolean isNuts() {
        return result.get("sampler").get("name").text().equals("nuts");
    }

    private void addDiagnostics(Block.Tiles tiles) {
        StoredValue diagnostics = result.get("diagnostics");
        tiles.add("Largest R-hat", fixed(diagnostics.get("rhat"), 3));
        tiles.add("Least bulk ESS", fixed(diagnostics.get("ess_bulk"), 0));
        tiles.add("Least tail ESS", fixed(diagnostics.get("ess_tail"), 0));
        tiles.add("Acceptance", fixed(diagnostics.get("acceptance"), 2));
        if (isNuts()) {
            tiles.add("Divergences", fixed(diagnostics.get("divergences"), 0));
            tiles.add("At greatest depth", fixed(diagnostics.get("atMaxDepth"), 0));
        }
    }

    private String settings() {
        StoredValue sampler = result.get("sampler");
        int length = chains.getFirst().size();
        int drawn = TracePlot.drawn(chains.size(), length);
        String thinning = " A trace shows " + drawn + " evenly spaced draws of each chain; a density uses all.";
        return (isNuts() ? "NUTS" : "Metropolis") + " ran " + count(chains.size(), "chain") + " of "
                + count(length, "draw") + ", after a warm-up of "
                + withCommas(sampler.get("warmup").number())
                + ", with seed " + Json.show(sampler.get("seed").value()) + ". Chains that agree overlap, with no"
                + " trend, and have an R-hat of at most 1.01. ESS is the effective number of independent draws."
                + (drawn < length ? thinning : "");
    }

    /** Returns those with the largest R-hat, in their own order. */
    private Stream<Traced> worst(boolean ofRandomEffects, int most) {
        var summaries = List.copyOf(result.get(SavedFit.COEFFICIENTS).fields().entrySet());
        return IntStream.range(0, summaries.size())
                .mapToObj(i -> new Traced(
                        i, summaries.get(i).getKey(), summaries.get(i).getValue()))
                .filter(each -> result.randomEffects().contains(each.name) == ofRandomEffects)
                .sorted(Comparator.comparingDouble(Traced::rhat).reversed())
                .limit(most)
                .sorted(Comparator.comparingInt(Traced::position));
    }

    private void addTrace(Block row, Traced traced) {
        List<double[]> values = chains.stream()
                .map(chain -> chain.stream()
                        .mapToDouble(draw -> draw.values()[traced.position])
                        .toArray())
                .toList();
        String rhat = fixed(traced.summary.get("rhat"), 3);
        String ess = fixed(traced.summary.get("ess_bulk"), 0);
        String caption = rhat.isEmpty() ? "It has no R-hat." : "R-hat " + rhat + ", bulk ESS " + ess + ".";
        row.figure("Trace of " + traced.name, caption, new TracePlot(traced.name, values));
    }
}
