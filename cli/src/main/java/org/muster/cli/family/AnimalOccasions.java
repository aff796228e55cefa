package org.muster.cli.family;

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

    private int current;
    private A animal;

    AnimalOccasions(int count, IntFunction<A> animals, Function<A, List<O>> occasions) {
        this.animals = animals;
        this.occasions = occasions;
        starts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            starts[i + 1] = starts[i] + occasions.apply(animals.apply(i)).size();
        }
        animal = animals.apply(0);
    }

    @Override
    public Row<A, O> get(int index) {
        int found = Arrays.binarySearch(starts, Objects.checkIndex(index, size()));
        int owner = found >= 0 ? found : -found - 2;
        if (owner != current) {
            current = owner;
            animal = animals.apply(owner);
        }
        int step = index - starts[owner];
        return new Row<>(animal, occasions.apply(animal).get(step), step);
    }

    @Override
    public int size() {
        return starts[starts.length - 1];
    }
}
