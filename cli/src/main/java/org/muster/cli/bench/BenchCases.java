package org.muster.cli.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.muster.data.InputException;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.bench.Sweep.Case;

/** The batches to time. */
public final class BenchCases {
    private BenchCases() {}

    /**
     * Plans the chosen sweeps, or all at their usual sizes if none is chosen.
     *
     * @param chains the size of a batch in the sweeps that do not vary it
     * @throws InputException if a size is out of range
     */
    public static List<Case> of(Map<Sweep, List<Integer>> chosen, int chains) {
        require("batch", chains, Sweep.SITES.largest());
        List<Case> cases = new ArrayList<>();
        for (Sweep sweep : Sweep.values()) {
            List<Integer> sizes = chosen.isEmpty() ? sweep.usual() : chosen.get(sweep);
            if (sizes != null && sizes.isEmpty()) {
                throw new InputException("--" + sweep.key() + " is empty. Give sizes such as 10,20, or leave it out.");
            }
            for (int size : new TreeSet<Integer>(sizes == null ? List.of() : sizes)) {
                require(sweep.key(), size, sweep.largest());
                cases.add(new Case(sweep, size, sweep.at(size, chains)));
            }
        }
        return cases;
    }

    private static void require(String flag, int size, int largest) {
        if (size < 1 || size > largest) {
            throw new InputException("--" + flag + " cannot be " + size + ". Give from 1 to " + largest + ".");
        }
    }
}
