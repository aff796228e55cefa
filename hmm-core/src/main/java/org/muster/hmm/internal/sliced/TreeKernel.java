package org.muster.hmm.internal.sliced;

import static org.muster.hmm.internal.sliced.PrefixTree.ROOT;

import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.evaluation.Marginals;

/** Evaluates slices as trees. Each has its own scratch, so one kernel serves all of an evaluator's threads. */
final class TreeKernel implements SliceKernel {
    private final List<TreePasses> slices;

    /** For each slice, the log-likelihood of each node's prefix, and room for a source's derivatives. */
    private final double[][] prefixes;

    private final double[][] derivatives;

    TreeKernel(List<PrefixTree> trees) {
        slices = trees.stream().map(TreePasses::new).toList();
        prefixes = trees.stream().map(tree -> new double[tree.nodes()]).toArray(double[][]::new);
        derivatives = trees.stream()
                .map(tree -> new double[tree.batch.cells().mostRows()])
                .toArray(double[][]::new);
    }

    @Override
    public void evaluate(int slice, double[] coefficients, double[] logLikelihoods) {
        TreePasses passes = slices.get(slice);
        passes.forward(coefficients);
        double[] logs = prefixes[slice];
        for (int node = ROOT + 1; node < logs.length; node++) {
            double scale = passes.scales[node];
            logs[node] = scale == 0 ? LogSpace.ZERO : logs[passes.tree.parents[node]] - Math.log(scale);
        }
        for (int chain = 0; chain < passes.tree.ends.length; chain++) {
            logLikelihoods[chain] = logs[passes.tree.ends[chain]];
        }
    }

    @Override
    public void differentiate(
            int slice, double[] coefficients, double[] weights, double[] logLikelihoods, double[] gradient) {
        evaluate(slice, coefficients, logLikelihoods);
        TreePasses passes = slices.get(slice);
        passes.backward(weights);
        passes.tree.batch.cells().pullBack(passes.etas, passes.cells, passes.adjoints, derivatives[slice], gradient);
    }

    @Override
    public void smooth(int slice, double[] coefficients, Marginals marginals) {
        TreePasses passes = slices.get(slice);
        passes.forward(coefficients);
        for (int chain = 0; chain < passes.tree.ends.length; chain++) {
            if (passes.isPossible(chain)) {
                smooth(passes, chain, marginals);
            }
        }
    }

    private static void smooth(TreePasses passes, int chain, Marginals marginals) {
        PrefixTree tree = passes.tree;
        double[] posterior = new double[passes.states];
        int step = tree.batch.firstStep(chain + 1);
        passes.backwardAlong(chain);
        for (int node = tree.ends[chain]; node != ROOT; node = tree.parents[node]) {
            if (tree.endsStep(node)) {
                int first = node * passes.states;
                Arrays.setAll(posterior, state -> passes.phi[first + state] * passes.beta[first + state]);
                marginals.accept(--step, posterior, posterior.length);
            }
        }
    }
}
