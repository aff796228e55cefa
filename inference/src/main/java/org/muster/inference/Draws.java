package org.muster.inference;

import java.util.List;

/** What a {@link Sampler} drew, with its checks. Immutable; it outlives the objective. */
public final class Draws {
    private final List<String> names;
    private final List<List<Draw>> chains;
    private final int warmup;
    private final List<Summary> summaries;
    private final Diagnosis diagnosis;

    Draws(List<String> names, List<List<Draw>> chains, int warmup, List<Summary> summaries, Diagnosis diagnosis) {
        this.names = List.copyOf(names);
        this.chains = chains.stream().map(List::copyOf).toList();
        this.warmup = warmup;
        this.summaries = summaries;
        this.diagnosis = diagnosis;
    }

    /** Returns the quantities' names. */
    public List<String> names() {
        return names;
    }

    /** Returns each chain's draws, in order. */
    public List<List<Draw>> chains() {
        return chains;
    }

    /** Returns how many iterations each chain spent on warm-up. */
    public int warmup() {
        return warmup;
    }

    /**
     * Returns one quantity's values, as a row for each chain.
     *
     * @param quantity its place among the {@link #names()}, from 0
     * @throws IndexOutOfBoundsException if there is none at that place
     */
    public double[][] values(int quantity) {
        return values(chains, quantity);
    }

    static double[][] values(List<List<Draw>> chains, int quantity) {
        double[][] values = new double[chains.size()][chains.getFirst().size()];
        for (int chain = 0; chain < values.length; chain++) {
            List<Draw> draws = chains.get(chain);
            for (int i = 0; i < draws.size(); i++) {
                values[chain][i] = draws.get(i).value(quantity);
            }
        }
        return values;
    }

    /** Returns a copy of every draw's quantities, one chain after another. */
    public List<double[]> pooled() {
        return chains.stream().flatMap(List::stream).map(Draw::values).toList();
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
        return diagnosis.divergences();
    }

    /**
     * Returns whether the chains agree: each has moved, no R-hat is above 1.05, at most a fifth of the draws diverged,
     * and the posterior did not go on following the bound upwards. There may be {@linkplain #warnings() warnings} even
     * so.
     */
    public boolean converged() {
        return diagnosis.converged();
    }

    /** Returns each reason to distrust the draws, with what to do about it. */
    public List<String> warnings() {
        return diagnosis.warnings();
    }
}
