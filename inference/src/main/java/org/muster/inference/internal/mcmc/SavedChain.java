package org.muster.inference.internal.mcmc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.Sampler;

/** What is left of an interrupted chain: a checkpoint, and exactly the draws that it counts. */
record SavedChain(Checkpoint checkpoint, List<Draw> draws) {
    /** Pairs checkpoints with their draws, and checks them against the run that is to go on from them. */
    static Map<Integer, SavedChain> byChain(
            Sampler sampler, int dimension, int quantities, List<Checkpoint> checkpoints, List<List<Draw>> earlier) {
        int metricSize = MassMatrix.size(dimension, MassMatrix.isDense(sampler.metric(), dimension));
        Map<Integer, SavedChain> chains = new HashMap<>();
        for (Checkpoint checkpoint : checkpoints) {
            int chain = checkpoint.chain();
            int count = checkpoint.draws();
            Checkpoint first = checkpoints.getFirst();
            require(chain >= 0 && chain < sampler.chains(), chain, "is not one of this run's " + sampler.chains());
            require(!chains.containsKey(chain), chain, "has two checkpoints");
            require(isValid(checkpoint), chain, "has a damaged checkpoint");
            require(count <= sampler.draws(), chain, "has more than " + sampler.draws() + " draws already");
            boolean sameBound = checkpoint.bound() == first.bound() && checkpoint.restarts() == first.restarts();
            require(
                    sameBound || checkpoint.bound() == 0 || first.bound() == 0,
                    chain,
                    "was drawn at another K than the others");
            boolean sameShape = checkpoint.position().size() == dimension
                    && checkpoint.metric().size() == metricSize;
            require(sameShape, chain, "was drawn with other coefficients or another metric");
            List<Draw> draws = chain < earlier.size() ? earlier.get(chain) : List.of();
            require(draws.size() >= count, chain, "had " + count + " draws, of which " + draws.size() + " are left");
            List<Draw> kept = List.copyOf(draws.subList(0, count));
            boolean sameQuantities = kept.stream().allMatch(draw -> draw.values().length == quantities);
            require(sameQuantities, chain, "has draws of other quantities");
            chains.put(chain, new SavedChain(checkpoint, kept));
        }
        return chains;
    }

    private static boolean isValid(Checkpoint checkpoint) {
        List<Double> scalars = List.of(checkpoint.stepSize(), checkpoint.loss());
        var numbers =
                Stream.of(scalars, checkpoint.metric(), checkpoint.position()).flatMap(List::stream);
        return checkpoint.draws() >= 0 && checkpoint.stepSize() > 0 && numbers.allMatch(Double::isFinite);
    }

    /** Refuses to resume unless a condition holds. */
    static void require(boolean condition, int chain, String fault) {
        if (!condition) {
            throw new IllegalArgumentException("The run cannot be resumed: chain " + (chain + 1) + " " + fault + ".");
        }
    }
}
