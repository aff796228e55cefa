package org.muster.models.internal.capture.structure;

/** Takes the stages of one animal's chain, in order. The animal is in state 0 before the first. */
@FunctionalInterface
public interface StageSequence {
    /** Applies a stage's matrix for a symbol, with the parameters of an occasion or of the interval that follows it. */
    void add(Stage stage, int occasion, int symbol);
}
