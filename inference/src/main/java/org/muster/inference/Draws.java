package org.muster.inference;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.inference.internal.diagnostics.ConvergenceChecks;
import org.muster.inference.internal.mcmc.ChainRunner;
import org.muster.inference.internal.mcmc.WorkerThreads;

/** What a {@link Sampler} drew, with its checks. Immutable; it outlives the objective. */
public final class Draws {
    private final List<String> names;
    private final ChainRunner.Result run;
    private final List<Summary> summaries;
    private final ConvergenceChecks checks;

    Draws(ChainRunner runner, ChainRunner.Result run) {
        this.names = List.copyOf(runner.quantities());
        this.run = run;
        this.summaries =
                new WorkerThreads(runner.threads()).map(names.size(), quantity -> Summary.of(values(quantity)));
        this.checks = new ConvergenceChecks(runner.sampler(), names, chains(), summaries);
    }

    /** Returns the quantities' names. */
    public List<String> names() {
        return names;
    }

    /** Returns each chain's draws, in order. */
    public List<List<Draw>> chains() {
        return run.chains();
    }

    /** Returns how many iterations each chain spent on warm-up. */
    public int warmup() {
        return run.warmup();
    }

    /**
     * Returns one quantity's values, as a row for each chain.
     *
     * @param quantity its place among the {@link #names()}, from 0
     * @throws IndexOutOfBoundsException if there is none at that place
     */
    public double[][] values(int quantity) {
        return chains().stream()
                .map(chain ->
                        chain.stream().mapToDouble(draw -> draw.value(quantity)).toArray())
                .toArray(double[][]::new);
    }

    /** Returns a copy of every draw's quantities, one chain after another. */
    public List<double[]> pooled() {
        return chains().stream().flatMap(List::stream).map(Draw::values).toList();
    }

    /**
     * Returns one quantity's mean, quantiles and diagnostics.
     *
     * @param quantity its place among the {@link #names()}, from 0
     * @throws IndexOutOfBoundsException if there is none at that place
     */
    public Summary summary(int quantity) {
        return summaries.get(quantity);
    }

    /** Returns how many draws, of all chains, ended in a divergence. */
    public int divergences() {
        return checks.divergences();
    }

    /**
     * Returns whether the chains agree: each has moved, no R-hat is above 1.05, at most a fifth of the draws diverged,
     * and the posterior did not go on following the bound upwards. There may be {@linkplain #warnings() warnings} even
     * so.
     */
    public boolean converged() {
        return checks.converged() && !run.drifting();
    }

    /** Returns each reason to distrust the draws, with what to do about it. */
    public List<String> warnings() {
        return Stream.concat(run.boundWarning().stream(), checks.warnings().stream())
                .toList();
    }

    /** Returns the numbers of chains and draws, and then a line for each quantity and each warning. */
    @Override
    public String toString() {
        var text = new StringJoiner("\n");
        String state = converged() ? "converged" : "not converged";
        text.add(chains().size() + " chains of " + chains().getFirst().size() + " draws, " + state);
        IntStream.range(0, names.size()).forEach(i -> text.add(names.get(i) + " = " + summary(i)));
        warnings().forEach(text::add);
        return text.toString();
    }
}
