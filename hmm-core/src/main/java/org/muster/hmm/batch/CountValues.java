package org.muster.hmm.batch;

import java.util.EnumMap;
import java.util.Map;

/**
 * An array for each of a {@link CountBatch}'s rates: their values, or a gradient with respect to them.
 *
 * <p>It is mutable. Several evaluators may read it at once, but only while no thread changes it.
 */
public final class CountValues {
    final CountBatch batch;
    private final Map<CountRate, double[]> arrays = new EnumMap<>(CountRate.class);

    CountValues(CountBatch batch) {
        this.batch = batch;
        batch.arrays.forEach(array -> arrays.put(array.rate(), new double[array.length()]));
    }

    /**
     * Returns a rate's array, to read or to write. It is not a copy, and is the same one each time. Values are checked
     * when they are evaluated.
     *
     * @throws IllegalArgumentException if the batch does not use that rate
     */
    public double[] array(CountRate rate) {
        double[] array = arrays.get(rate);
        if (array == null) {
            throw new IllegalArgumentException("this batch has no " + rate + ". Its rates are " + batch.rates());
        }
        return array;
    }
}
