package org.muster.models.internal.capture.structure;

import java.util.ArrayList;

/** One thing that happens to an animal, such as surviving or being caught, as a matrix for each symbol. */
public final class Stage {
    /** Writes the matrix for a symbol: what was seen, or whatever else the description tells its cases apart by. */
    public interface MatrixWriter {
        void fill(int symbol, SymbolicMatrix matrix);
    }

    private final boolean endsOccasion;
    private final MatrixWriter recipe;

    private Stage(boolean endsOccasion, MatrixWriter recipe) {
        this.endsOccasion = endsOccasion;
        this.recipe = recipe;
    }

    /** Returns a stage after which the animal is in the state that is reported for an occasion. */
    public static Stage atOccasion(MatrixWriter recipe) {
        return new Stage(true, recipe);
    }

    /** Returns a stage on the way to the next occasion. */
    public static Stage between(MatrixWriter recipe) {
        return new Stage(false, recipe);
    }

    public boolean endsOccasion() {
        return endsOccasion;
    }

    public SymbolicMatrix matrix(int symbol) {
        var matrix = new SymbolicMatrix(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        recipe.fill(symbol, matrix);
        return matrix;
    }
}
