package org.muster.models.internal.capture.structure;

import java.util.ArrayList;

/** One thing that happens to an animal, such as surviving or being caught, as a matrix for each symbol. */
public final class Stage {
    /** Writes the matrix for a symbol: what was seen, or whatever else the structure tells its cases apart by. */
    public interface MatrixWriter {
        void fill(int symbol, SymbolicMatrix matrix);
    }

    private final boolean endsOccasion;
    private final MatrixWriter writer;

    private Stage(boolean endsOccasion, MatrixWriter writer) {
        this.endsOccasion = endsOccasion;
        this.writer = writer;
    }

    /** Returns a stage after which the animal is in the state that is reported for an occasion. */
    public static Stage atOccasion(MatrixWriter writer) {
        return new Stage(true, writer);
    }

    /** Returns a stage on the way to the next occasion. */
    public static Stage between(MatrixWriter writer) {
        return new Stage(false, writer);
    }

    public boolean endsOccasion() {
        return endsOccasion;
    }

    public SymbolicMatrix matrix(int symbol) {
        var matrix = new SymbolicMatrix(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        writer.fill(symbol, matrix);
        return matrix;
    }
}
