package org.muster.inference.internal.objective;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.muster.hmm.Contributions;

/**
 * Groups of coefficients of which no term uses more than one, such as the levels of a factor of sites, and the border
 * of those that are left. The Hessian has no entries between two blocks.
 */
record CoefficientBlocks(Collection<List<Integer>> blocks, List<Integer> border) {
    /** Returns the division with about the least sum of the border and the largest block, unless that is too many. */
    static Optional<CoefficientBlocks> of(Contributions terms, int dimension, int most) {
        Set<IntBuffer> patterns = new HashSet<>();
        for (int term = 0; term < terms.size(); term++) {
            int[] used = terms.coefficients(term);
            if (used.length > most) {
                return Optional.empty();
            }
            patterns.add(IntBuffer.wrap(used));
        }
        List<List<Integer>> users = users(patterns, dimension);
        List<Integer> rarestFirst = IntStream.range(0, dimension)
                .boxed()
                .sorted(Comparator.comparingInt(
                        coefficient -> users.get(coefficient).size()))
                .toList();

        var growing = new Components(dimension, patterns.size());
        int fewest = dimension;
        int blocked = 0;
        for (int taken = 1; taken <= dimension; taken++) {
            int coefficient = rarestFirst.get(taken - 1);
            growing.add(coefficient, users.get(coefficient));
            if (dimension - taken + growing.largest < fewest) {
                fewest = dimension - taken + growing.largest;
                blocked = taken;
            }
        }
        if (fewest > most) {
            return Optional.empty();
        }
        var chosen = new Components(dimension, patterns.size());
        List<Integer> inBlocks = rarestFirst.subList(0, blocked);
        inBlocks.forEach(coefficient -> chosen.add(coefficient, users.get(coefficient)));
        Collection<List<Integer>> blocks = inBlocks.stream()
                .collect(Collectors.groupingBy(chosen::root, LinkedHashMap::new, Collectors.toList()))
                .values();
        return Optional.of(new CoefficientBlocks(blocks, rarestFirst.subList(blocked, dimension)));
    }

    /** Numbers the patterns, and lists those that use each coefficient. */
    private static List<List<Integer>> users(Set<IntBuffer> patterns, int dimension) {
        List<List<Integer>> users = new ArrayList<>();
        IntStream.range(0, dimension).forEach(_ -> users.add(new ArrayList<>()));
        int number = 0;
        for (IntBuffer pattern : patterns) {
            Integer shared = number++;
            for (int i = 0; i < pattern.limit(); i++) {
                users.get(pattern.get(i)).add(shared);
            }
        }
        return users;
    }

    /** The connected components of the coefficients added so far, as a forest of disjoint sets. */
    private static final class Components {
        private final int[] parents;
        private final int[] sizes;

        /** For each pattern, one more than a coefficient of it that has been added, or 0. */
        private final int[] members;

        int largest;

        Components(int dimension, int patterns) {
            parents = IntStream.range(0, dimension).toArray();
            sizes = new int[dimension];
            members = new int[patterns];
        }

        void add(int coefficient, List<Integer> patterns) {
            sizes[coefficient] = 1;
            for (int pattern : patterns) {
                int other = members[pattern] == 0 ? coefficient : root(members[pattern] - 1);
                if (other != coefficient) {
                    parents[other] = coefficient;
                    sizes[coefficient] += sizes[other];
                }
                members[pattern] = coefficient + 1;
            }
            largest = Math.max(largest, sizes[coefficient]);
        }

        int root(int coefficient) {
            int root = coefficient;
            while (parents[root] != root) {
                parents[root] = parents[parents[root]];
                root = parents[root];
            }
            return root;
        }
    }
}
