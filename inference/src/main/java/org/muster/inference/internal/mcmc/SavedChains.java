package org.muster.inference.internal.mcmc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.hmm.Objective;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;

/** The checkpoints and draws of an interrupted run, checked against the run that is to go on from them. */
public record SavedChains(Map<Integer, Saved> chains) {
    /** A checkpoint, and exactly the draws that it counts. */
    public record Saved(Checkpoint checkpoint, List<Draw> draws) {}

    static final SavedChains NONE = new SavedChains(Map.of());

    public static SavedChains of(
            SamplerSettings settings, Objective objective, List<Checkpoint> checkpoints, List<List<Draw>> earlier) {
        int dimension = objective.names().size();
        int quantities = ChainRunner.quantities(objective).size();
        Map<Integer, Saved> chains = new HashMap<>();
        for (Checkpoint checkpoint : checkpoints) {
            int chain = checkpoint.chain();
            int count = checkpoint.draws();
            Checkpoint first = checkpoints.getFirst();
            require(chain >= 0 && chain < settings.chains(), chain, "is not one of this run's " + settings.chains());
            require(!chains.containsKey(chain), chain, "has two checkpoints");
            require(isValid(checkpoint), chain, "has a damaged checkpoint");
            require(count <= settings.draws(), chain, "has more than " + settings.draws() + " draws already");
            require(
                    checkpoint.bound() == first.bound() && checkpoint.restarts() == first.restarts(),
                    chain,
                    "was drawn at another K than the others");
            require(
                    checkpoint.position().size() == dimension
                            && checkpoint.metric().size() == MassMatrix.size(dimension, settings.isDense()),
                    chain,
                    "was drawn with other coefficients or another metric");
            List<Draw> draws = chain < earlier.size() ? earlier.get(chain) : List.of();
            require(draws.size() >= count, chain, "had " + count + " draws, of which " + draws.size() + " are left");
            List<Draw> kept = List.copyOf(draws.subList(0, count));
            require(
                    kept.stream().allMatch(draw -> draw.values().length == quantities),
                    chain,
                    "has draws of other quantities");
            chains.put(chain, new Saved(checkpoint, kept));
        }
        return new SavedChains(chains);
    }

    private static boolean isValid(Checkpoint checkpoint) {
        return checkpoint.draws() >= 0
                && checkpoint.stepSize() > 0
                && Stream.of(
                                List.of(checkpoint.stepSize(), checkpoint.loss()),
                                checkpoint.metric(),
                                checkpoint.position())
                        .flatMap(List::stream)
                        .allMatch(Double::isFinite);
    }

    /** Refuses to resume unless a condition holds. */
    static void require(boolean condition, int chain, String fault) {
        if (!condition) {
            throw new IllegalArgumentException("The run cannot be resumed: chain " + (chain + 1) + " " + fault + ".");
        }
    }

    Optional<Saved> chain(int chain) {
        return Optional.ofNullable(chains.get(chain));
    }

    /** Returns one of the checkpoints, which all have the same bound. */
    Optional<Checkpoint> anyCheckpoint() {
        return chains.values().stream().map(Saved::checkpoint).findAny();
    }
}
