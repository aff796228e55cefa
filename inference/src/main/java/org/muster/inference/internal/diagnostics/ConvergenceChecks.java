package org.muster.inference.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Variance;
import org.muster.inference.Draw;
import org.muster.inference.Sampler;
import org.muster.inference.Summary;

/** Whether a run's draws can be trusted, and what to do if not. */
public final class ConvergenceChecks {
    private static final double DOUBTFUL_RHAT = 1.01;
    private static final double FAILED_RHAT = 1.05;
    private static final int LEAST_ESS_PER_CHAIN = 100;
    private static final double LEAST_BFMI = 0.3;

    /** Chains that diverge in the same region agree, so R-hat cannot see what this share of divergences shows. */
    private static final double FAILED_DIVERGENCES = 0.2;

    private final List<String> names;
    private final List<List<Draw>> chains;
    private final List<Summary> summaries;
    private final boolean isNuts;
    private final List<String> warnings = new ArrayList<>();
    private final boolean converged;

    public ConvergenceChecks(Sampler sampler, List<String> names, List<List<Draw>> chains, List<Summary> summaries) {
        this.names = names;
        this.chains = chains;
        this.summaries = summaries;
        this.isNuts = sampler.maxDepth() > 0;

        // R-hat says nothing unless the chains moved enough to be compared.
        if (sampler.draws() >= LEAST_ESS_PER_CHAIN) {
            warnOfChains(
                    ConvergenceChecks::isStuck, "never moved. Use a longer warm-up, or a higher target acceptance.");
        }
        if (warnings.isEmpty() && summaries.stream().allMatch(summary -> Double.isNaN(summary.rhat()))) {
            warnings.add("There are too few draws to tell whether the chains agree. Take more draws.");
        }
        this.converged = warnings.isEmpty()
                && divergences() <= FAILED_DIVERGENCES * count(_ -> true)
                && summaries.stream().noneMatch(summary -> summary.rhat() > FAILED_RHAT);

        worst(summary -> -summary.rhat(), -DOUBTFUL_RHAT, "%s (%.3f)")
                .ifPresent(worst -> warnings.add("R-hat is above " + DOUBTFUL_RHAT + " for " + worst
                        + ", so the chains do not yet agree. Take more draws and a longer warm-up; if it stays high,"
                        + " use tighter priors or a simpler model."));
        checkEffectiveSize("bulk", Summary::bulkEss, "means and medians");
        checkEffectiveSize("tail", Summary::tailEss, "intervals");
        if (isNuts) {
            checkTrajectories(sampler);
        }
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

    private static boolean isStuck(List<Draw> chain) {
        double[] first = chain.getFirst().values();
        return chain.stream().allMatch(draw -> Arrays.equals(draw.values(), first));
    }

    private void checkEffectiveSize(String kind, ToDoubleFunction<Summary> size, String affected) {
        long least = (long) LEAST_ESS_PER_CHAIN * chains.size();
        String advice = isNuts ? "Take more draws." : "Take more draws, or use NUTS.";
        worst(size, (double) least, "%s (%.0f)")
                .ifPresent(worst -> warnings.add("The " + kind + " effective sample size is below " + least + " for "
                        + worst + ", so their " + affected + " are imprecise. " + advice));
    }

    private void checkTrajectories(Sampler sampler) {
        warnOfDraws(
                Draw.Statistics::divergent,
                "ended in a divergence, so part of the posterior may have been missed. Raise the target acceptance from "
                        + sampler.targetAcceptance() + " towards 1; if some remain, use tighter priors, above all on"
                        + " standard deviations.");
        warnOfDraws(
                statistics -> statistics.treeDepth() >= sampler.maxDepth(),
                "reached the maximum tree depth of " + sampler.maxDepth() + ", which slows mixing but biases nothing."
                        + " Raise the maximum depth, or give tighter priors to what the data barely determine.");
        warnOfChains(
                chain -> energyBfmi(chain) < LEAST_BFMI,
                "had an E-BFMI below " + LEAST_BFMI + ", so the posterior's tails are explored slowly. Take more draws,"
                        + " or use priors with lighter tails.");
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
        Stream<Draw> draws = chains.stream().flatMap(List::stream);
        return (int) draws.map(Draw::statistics).filter(test).count();
    }

    private void warnOfDraws(Predicate<Draw.Statistics> isFaulty, String fault) {
        int faulty = count(isFaulty);
        if (faulty > 0) {
            warnings.add(faulty + " of " + count(_ -> true) + " draws " + fault);
        }
    }

    private void warnOfChains(Predicate<List<Draw>> isFaulty, String fault) {
        List<String> faulty = IntStream.range(0, chains.size())
                .filter(chain -> isFaulty.test(chains.get(chain)))
                .mapToObj(chain -> String.valueOf(chain + 1))
                .toList();
        if (!faulty.isEmpty()) {
            warnings.add((faulty.size() == 1 ? "Chain " : "Chains ") + String.join(", ", faulty) + " " + fault);
        }
    }

    /** Lists the quantities whose score is below a limit, the lowest first, each with its score's absolute value. */
    private Optional<String> worst(ToDoubleFunction<Summary> score, double limit, String format) {
        double[] scores = summaries.stream().mapToDouble(score).toArray();
        List<String> worst = IntStream.range(0, scores.length)
                .filter(i -> scores[i] < limit)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> scores[i]))
                .map(i -> String.format(Locale.ROOT, format, names.get(i), Math.abs(scores[i])))
                .toList();
        return worst.isEmpty() ? Optional.empty() : Optional.of(WarningText.listed(worst));
    }
}
