package org.muster.models.internal.capture.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Coefficients that are smooth functions of a model's own, and follow them in what the engine is given. A matrix that
 * is not log-linear in the model's coefficients can be so in these, and no back end need know.
 */
public final class ImpliedCoefficients {
    /** Computes a block of them, for one thread. */
    public interface Block extends AutoCloseable {
        /** Writes them into {@code all}, from {@code first} on. */
        void evaluate(double[] coefficients, double[] all, int first);

        /** Adds to the gradient what follows from the derivatives by them, which start at {@code first}. */
        void pullBack(double[] coefficients, double[] derivatives, int first, double[] gradient);

        /** Returns what is amiss with them at these coefficients. */
        default List<String> review(double[] coefficients) {
            return List.of();
        }

        @Override
        default void close() {}
    }

    /** Computes them all, for one thread. */
    public final class Calculator implements AutoCloseable {
        private final List<Block> blocks = makers.stream().map(Supplier::get).toList();
        private final double[] all = new double[size()];

        /** Returns the model's coefficients and then these, in an array that the next call overwrites. */
        public double[] extend(double[] coefficients) {
            System.arraycopy(coefficients, 0, all, 0, own());
            for (int i = 0; i < blocks.size(); i++) {
                blocks.get(i).evaluate(coefficients, all, firsts.get(i));
            }
            return all;
        }

        /** Adds to the model's gradient, given the derivatives by all that {@link #extend} returns. */
        public void pullBack(double[] coefficients, double[] derivatives, double[] gradient) {
            for (int i = 0; i < own(); i++) {
                gradient[i] += derivatives[i];
            }
            for (int i = 0; i < blocks.size(); i++) {
                blocks.get(i).pullBack(coefficients, derivatives, firsts.get(i), gradient);
            }
        }

        @Override
        public void close() {
            blocks.forEach(Block::close);
        }
    }

    private final List<Supplier<Block>> makers = new ArrayList<>();

    /** Where each block starts, and then the number of all the coefficients. */
    private final List<Integer> firsts = new ArrayList<>();

    /** Starts after so many of the model's own. */
    public ImpliedCoefficients(int own) {
        firsts.add(own);
    }

    /** Adds a block of some length, while the chains are compiled, and returns the position of its first. */
    public int add(int size, Supplier<Block> maker) {
        int first = size();
        makers.add(maker);
        firsts.add(Math.addExact(first, size));
        return first;
    }

    public boolean isEmpty() {
        return makers.isEmpty();
    }

    /** Returns the number of the model's own coefficients. */
    public int own() {
        return firsts.getFirst();
    }

    /** Returns that number together with these. */
    public int size() {
        return firsts.getLast();
    }

    /** Returns each block's warnings. */
    public List<String> review(double[] coefficients) {
        try (Calculator calculator = new Calculator()) {
            return calculator.blocks.stream()
                    .flatMap(block -> block.review(coefficients).stream())
                    .toList();
        }
    }

    /** Returns the model's coefficients and then these, in a new array. */
    public double[] extend(double[] coefficients) {
        if (isEmpty()) {
            return Arrays.copyOf(coefficients, own());
        }
        try (Calculator calculator = new Calculator()) {
            return calculator.extend(coefficients);
        }
    }
}
