package org.muster.report.internal.section;

import static org.muster.report.internal.result.Captions.capitalised;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.input.DataFiles;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.text.Numerals;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.Block.Fact;
import org.muster.report.internal.page.Block.Tile;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.table.PageNumerals;

/** What was fitted, to which data, and how well by the criteria that compare models. */
public record ModelSection(ReportedResult subject) {
    /** Returns a title for the page. */
    public String title() {
        return subject.saved().family().title();
    }

    public String subtitle() {
        return (subject.isPosterior() ? "Posterior for " : "Maximum-likelihood fit to ") + file(DataFiles.DATA);
    }

    /** The folders are left out: they mean nothing to the reader, and may be private. */
    private String file(String flag) {
        String path =
                subject.get(Provenance.INPUTS).get(flag).get(Provenance.PATH).text();
        return path.equals("-") ? "standard input" : path.replaceFirst("(?s).*[/\\\\]", "");
    }

    public Section section() {
        List<Fact> facts = new ArrayList<>();
        subject.get(Provenance.INPUTS)
                .fields()
                .keySet()
                .forEach(flag -> facts.add(Fact.of(capitalised(flag), file(flag))));
        facts.add(Fact.of(
                "Model",
                subject.saved().family().describe(subject.saved().description().specification())));
        facts.add(new Fact("Intervals", overview("Intervals"), false));
        facts.add(new Fact("Formulas", subject.get("formulas").texts(), true));
        facts.add(new Fact("Fixed", subject.get("fixes").texts(), true));
        List<Block> blocks = new ArrayList<>(
                List.of(new Block.Tiles(sizes()), new Block.Row(List.of(new Block.Facts(facts), outcome()))));
        if (subject.isPosterior()) {
            blocks.add(new Block.Facts(
                    List.of(new Fact("Priors", subject.get("priors").texts(), true))));
        }
        return new Section("model", "Model and data", blocks);
    }

    private Block outcome() {
        List<Fact> facts = new ArrayList<>();
        if (!subject.get("K").isAbsent()) {
            boolean isGiven = !subject.get("options").get("K").isAbsent();
            facts.add(Fact.of(
                    "K",
                    "at most " + Numerals.count(subject.get("K").number(), "animal") + " at a site, "
                            + (isGiven ? "as given" : "chosen automatically")));
        }
        if (!subject.get("grid").isAbsent()) {
            facts.add(Fact.of("Grid", Numerals.count(subject.get("grid").number(), "point")));
        }
        String yes = subject.get("warnings").items().isEmpty() ? "yes" : "yes, but see the warnings";
        facts.add(Fact.of("Converged", subject.saved().converged() ? yes : "NO"));
        facts.addAll(subject.isPosterior() ? waic() : criteria());
        return new Block.Facts(facts);
    }

    private List<String> overview(String label) {
        String margin = Overview.line(label, "");
        return subject.described().stream()
                .flatMap(model -> model.overview().text().stream())
                .filter(line -> line.startsWith(margin))
                .map(line -> line.substring(margin.length()))
                .toList();
    }

    private List<Tile> sizes() {
        List<Tile> tiles = new ArrayList<>();
        boolean isOfCounts = !subject.get("data").get("sites").isAbsent();
        subject.get("data").fields().forEach((what, size) -> {
            String label = isOfCounts && what.equals("animals") ? "marked animals" : what;
            if (!what.equals("strata") || size.number() > 1) {
                tiles.add(new Tile(capitalised(label), PageNumerals.count(size.number())));
            }
        });
        return tiles;
    }

    private List<Fact> criteria() {
        List<Fact> facts = new ArrayList<>();
        facts.add(Fact.of("Log-likelihood", PageNumerals.fixed(subject.get("logLik"), 2)));
        facts.add(Fact.of(
                "AIC",
                PageNumerals.fixed(subject.get("aic"), 2) + " ("
                        + Numerals.count(subject.estimates().names().size(), "coefficient") + ")"));
        if (!subject.get("aicc").isAbsent()) {
            facts.add(Fact.of(
                    "AICc",
                    PageNumerals.fixed(subject.get("aicc"), 2) + " (" + PageNumerals.fixed(subject.get("estimable"), 0)
                            + " estimable, sample size "
                            + PageNumerals.count(subject.get("sampleSize").number()) + ")"));
        }
        return facts;
    }

    private List<Fact> waic() {
        StoredValue waic = subject.get("waic");
        if (waic.get("estimate").isAbsent()) {
            return List.of(Fact.of("WAIC", "could not be computed"));
        }
        List<String> lines = new ArrayList<>();
        lines.add(PageNumerals.fixed(waic.get("estimate"), 1) + " (SE " + PageNumerals.fixed(waic.get("se"), 1) + ", "
                + PageNumerals.fixed(waic.get("effectiveParameters"), 1) + " effective parameters)");
        double unreliable = waic.get("unreliable").number();
        if (unreliable > 0) {
            lines.add("It is a poor guide for " + PageNumerals.count(unreliable) + " of the sites or animals.");
        }
        return List.of(new Fact("WAIC", lines, false));
    }
}
