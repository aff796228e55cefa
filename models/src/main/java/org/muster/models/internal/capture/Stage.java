package org.muster.models.internal.capture;

import java.util.ArrayList;

/** One thing that happens to an animal, such as surviving or being caught, as a matrix for each symbol. */
public final class Stage {
    /** Writes the matrix for a symbol: what was seen, or whatever else the description tells its cases apart by. */
    public interface Recipe {
        void fill(int symbol, Template matrix);
    }

    private final boolean endsOccasion;
    private final Recipe recipe;

    private Stage(boolean endsOccasion, Recipe recipe) {
        this.endsOccasion = endsOccasion;
        this.recipe = recipe;
    }

    /** Returns a stage after which the animal is in the state that is reported for an occasion. */
    public static Stage atOccasion(Recipe recipe) {
        return new Stage(true, recipe);
    }

    /** Returns a stage on the way to the next occasion. */
    public static Stage between(Recipe recipe) {
        return new Stage(false, recipe);
    }

    boolean endsOccasion() {
        return endsOccasion;
    }

    Template matrix(int symbol) {
        var matrix = new Template(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        recipe.fill(symbol, matrix);
        return matrix;
    }
}
