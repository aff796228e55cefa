package org.muster.analysis.internal.states;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Each occasion of each animal, as one list. It holds a single animal at a time, since there may be millions.
 *
 * @param <A> the type of an animal
 * @param <O> the type of an occasion
 */
final class AnimalOccasions<A, O> extends AbstractList<AnimalOccasions.Row<A, O>> {
    record Row<A, O>(A animal, O occasion, int step) {}

    private final IntFunction<A> animals;
    private final Function<A, List<O>> occasions;

    /** Where each animal's rows start, and then their number. These rise strictly, as every chain has an occasion. */
    private final int[] starts;

    private record Cursor<A>(int index, A animal) {}

    /** Threads may replace it in any order, since each reads it once. */
    private Cursor<A> last;

    AnimalOccasions(int count, IntFunction<A> animals, Function<A, List<O>> occasions) {
        this.animals = animals;
        this.occasions = occasions;
        starts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            starts[i + 1] = starts[i] + occasions.apply(animals.apply(i)).size();
        }
        last = new Cursor<>(0, animals.apply(0));
    }

    @Override
    public Row<A, O> get(int index) {
        int found = Arrays.binarySearch(starts, Objects.checkIndex(index, size()));
        int owner = found >= 0 ? found : -found - 2;
        Cursor<A> cursor = last;
        if (owner != cursor.index) {
            cursor = new Cursor<>(owner, animals.apply(owner));
            last = cursor;
        }
        int step = index - starts[owner];
        return new Row<>(cursor.animal, occasions.apply(cursor.animal).get(step), step);
    }

    @Override
    public int size() {
        return starts[starts.length - 1];
    }
}
