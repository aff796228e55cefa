package org.muster.analysis.internal.sample;

import static org.muster.analysis.internal.text.Numerals.count;
import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.Overview;
import org.muster.inference.Draw;
import org.muster.inference.Draws;
import org.muster.inference.Sampler;
import org.muster.inference.Summary;

/** How a run went, over all its chains and coefficients. */
record SamplerDiagnostics(Sampler sampler, Draws draws) {
    List<String> text() {
        String figures = "largest R-hat " + fixed(largestRhat(), 3) + ", least effective size "
                + fixed(Math.min(least(Summary::bulkEss), least(Summary::tailEss)), 0)
                + (hasTrees() ? ", " + count(draws.divergences(), "divergence") : "");
        return List.of(Overview.line("Converged", verdict()), Overview.line("", figures));
    }

    private String verdict() {
        if (!draws.converged()) {
            return "NO: do not rely on these results";
        }
        return draws.warnings().isEmpty() ? "yes" : "roughly: see the warnings";
    }

    Value.Fields json() {
        long atMaxDepth = statistics()
                .filter(each -> hasTrees() && each.treeDepth() >= sampler.maxDepth())
                .count();
        Value.Fields figures = Value.Fields.NONE
                .with("rhat", Value.of(largestRhat()))
                .with("ess_bulk", Value.of(least(Summary::bulkEss)))
                .with("ess_tail", Value.of(least(Summary::tailEss)))
                .with("divergences", Value.of(draws.divergences()))
                .with("atMaxDepth", Value.of(atMaxDepth))
                .with(
                        "acceptance",
                        Value.of(statistics()
                                .mapToDouble(Draw.Statistics::acceptance)
                                .average()))
                .with("evaluations", Value.of(evaluations()));
        return Value.Fields.NONE.with("converged", Value.of(draws.converged())).with("diagnostics", figures);
    }

    /** Returns how often the posterior was evaluated for the kept draws. */
    long evaluations() {
        return statistics().mapToLong(each -> Math.max(1, each.leapfrogSteps())).sum();
    }

    private boolean hasTrees() {
        return sampler.maxDepth() > 0;
    }

    private Stream<Draw.Statistics> statistics() {
        return draws.chains().stream().flatMap(List::stream).map(Draw::statistics);
    }

    private double largestRhat() {
        return existing(Summary::rhat).max().orElse(Double.NaN);
    }

    private double least(ToDoubleFunction<Summary> size) {
        return existing(size).min().orElse(Double.NaN);
    }

    private DoubleStream existing(ToDoubleFunction<Summary> figure) {
        return IntStream.range(0, draws.names().size())
                .mapToObj(draws::summary)
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value));
    }
}
