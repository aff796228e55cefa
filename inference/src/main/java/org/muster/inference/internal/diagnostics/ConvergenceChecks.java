package org.muster.inference.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;
import org.muster.inference.Draw;
import org.muster.inference.Summary;
import org.muster.inference.internal.mcmc.SamplerSettings;

/** Whether a run's draws can be trusted, and what to do if not. */
public final class ConvergenceChecks {
    private static final double DOUBTFUL_RHAT = 1.01;
    private static final double FAILED_RHAT = 1.05;
    private static final int LEAST_ESS_PER_CHAIN = 100;
    private static final double LEAST_BFMI = 0.3;

    /** Chains that diverge in the same region agree, so R-hat cannot see what this share of divergences shows. */
    private static final double FAILED_DIVERGENCES = 0.2;

    private final SamplerSettings settings;
    private final List<String> names;
    private final List<List<Draw>> chains;
    private final List<Summary> summaries;
    private final List<String> warnings = new ArrayList<>();
    private final boolean converged;

    public ConvergenceChecks(
            SamplerSettings settings, List<String> names, List<List<Draw>> chains, List<Summary> summaries) {
        this.settings = settings;
        this.names = names;
        this.chains = chains;
        this.summaries = summaries;

        boolean comparable = checkMovement();
        checkRhat();
        checkEffectiveSize("bulk", Summary::bulkEss, "means and medians");
        checkEffectiveSize("tail", Summary::tailEss, "intervals");
        if (settings.algorithm() == SamplerSettings.Algorithm.NUTS) {
            checkDivergences();
            checkDepth();
            checkEnergy();
        }
        this.converged = comparable
                && divergences() <= FAILED_DIVERGENCES * count(_ -> true)
                && summaries.stream().noneMatch(summary -> summary.rhat() > FAILED_RHAT);
    }

    public boolean converged() {
        return converged;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public int divergences() {
        return count(Draw.Statistics::divergent);
    }

    /** Returns whether the chains moved enough to be compared, without which R-hat says nothing. */
    private boolean checkMovement() {
        List<Integer> stuck = chainsWhere(ConvergenceChecks::isStuck);
        if (!stuck.isEmpty() && settings.draws() >= LEAST_ESS_PER_CHAIN) {
            warn("%s never moved. Use a longer warm-up, or a higher target acceptance.", chainsNamed(stuck));
            return false;
        }
        if (summaries.stream().allMatch(summary -> Double.isNaN(summary.rhat()))) {
            warn("There are too few draws to tell whether the chains agree. Take more draws.");
            return false;
        }
        return true;
    }

    private static boolean isStuck(List<Draw> chain) {
        double[] first = chain.getFirst().values();
        return chain.stream().allMatch(draw -> Arrays.equals(draw.values(), first));
    }

    private void checkRhat() {
        List<Integer> worst = worstFirst(summary -> -summary.rhat(), -DOUBTFUL_RHAT);
        if (!worst.isEmpty()) {
            warn(
                    "R-hat is above %s for %s, so the chains do not yet agree. Take more draws and a longer warm-up;"
                            + " if it stays high, use tighter priors or a simpler model.",
                    DOUBTFUL_RHAT, listed(worst, Summary::rhat, "%s (%.3f)"));
        }
    }

    private void checkEffectiveSize(String kind, ToDoubleFunction<Summary> size, String affected) {
        long least = (long) LEAST_ESS_PER_CHAIN * chains.size();
        List<Integer> worst = worstFirst(size, (double) least);
        if (!worst.isEmpty()) {
            warn(
                    "The %s effective sample size is below %d for %s, so their %s are imprecise. Take more draws%s.",
                    kind,
                    least,
                    listed(worst, size, "%s (%.0f)"),
                    affected,
                    settings.algorithm() == SamplerSettings.Algorithm.NUTS ? "" : ", or use NUTS");
        }
    }

    private void checkDivergences() {
        if (divergences() > 0) {
            warn(
                    "%d of %d draws ended in a divergence, so part of the posterior may have been missed. Raise the"
                            + " target acceptance from %s towards 1; if some remain, use tighter priors, above all on"
                            + " standard deviations.",
                    divergences(), count(_ -> true), settings.targetAcceptance());
        }
    }

    private void checkDepth() {
        int deepest = count(statistics -> statistics.treeDepth() >= settings.maxDepth());
        if (deepest > 0) {
            warn(
                    "%d of %d draws reached the maximum tree depth of %d, which slows mixing but biases nothing."
                            + " Raise the maximum depth, or give tighter priors to what the data barely determine.",
                    deepest, count(_ -> true), settings.maxDepth());
        }
    }

    private void checkEnergy() {
        List<Integer> low = chainsWhere(chain -> energyBfmi(chain) < LEAST_BFMI);
        if (!low.isEmpty()) {
            warn(
                    "%s had an E-BFMI below %s, so the posterior's tails are explored slowly. Take more draws, or use"
                            + " priors with lighter tails.",
                    chainsNamed(low), LEAST_BFMI);
        }
    }

    /** Returns the E-BFMI: the mean squared change in energy from draw to draw, over the energy's variance. */
    private static double energyBfmi(List<Draw> chain) {
        double[] energy =
                chain.stream().mapToDouble(draw -> draw.statistics().energy()).toArray();
        double squares = IntStream.range(1, energy.length)
                .mapToDouble(i -> (energy[i] - energy[i - 1]) * (energy[i] - energy[i - 1]))
                .sum();
        return squares / energy.length / Variance.of(energy).setBiased(true).getAsDouble();
    }

    private int count(Predicate<Draw.Statistics> test) {
        return (int) chains.stream()
                .flatMap(List::stream)
                .map(Draw::statistics)
                .filter(test)
                .count();
    }

    private List<Integer> chainsWhere(Predicate<List<Draw>> test) {
        return IntStream.range(0, chains.size())
                .filter(chain -> test.test(chains.get(chain)))
                .boxed()
                .toList();
    }

    private static String chainsNamed(List<Integer> chains) {
        return (chains.size() == 1 ? "Chain " : "Chains ")
                + chains.stream().map(chain -> String.valueOf(chain + 1)).collect(Collectors.joining(", "));
    }

    /** Returns the quantities whose score is below a limit, the lowest first. */
    private List<Integer> worstFirst(ToDoubleFunction<Summary> score, double limit) {
        return IntStream.range(0, names.size())
                .filter(quantity -> score.applyAsDouble(summaries.get(quantity)) < limit)
                .boxed()
                .sorted(Comparator.comparing(summaries::get, Comparator.comparingDouble(score)))
                .toList();
    }

    private String listed(List<Integer> quantities, ToDoubleFunction<Summary> figure, String format) {
        return WarningText.listed(quantities.stream()
                .map(i -> String.format(Locale.ROOT, format, names.get(i), figure.applyAsDouble(summaries.get(i))))
                .toList());
    }

    @SuppressWarnings("AnnotateFormatMethod") // That would take a dependency.
    private void warn(String format, Object... arguments) {
        warnings.add(String.format(Locale.ROOT, format, arguments));
    }
}
