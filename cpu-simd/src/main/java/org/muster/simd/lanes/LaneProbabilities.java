package org.muster.simd.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Rows of probabilities and their complements, each to full relative precision. */
public final class LaneProbabilities {
    public final double[] success;
    public final double[] failure;

    public LaneProbabilities(int rows) {
        success = Lanes.rows(rows);
        failure = Lanes.rows(rows);
    }

    public void setLogits(double[] logits, int rows) {
        VectorMath.exp(-1, logits, failure, 0, rows);
        DoubleVector one = broadcast(SPECIES, 1.0);
        for (int i = 0; i < rows * WIDTH; i += WIDTH) {
            DoubleVector against = fromArray(SPECIES, failure, i);
            DoubleVector chance = one.div(against.add(one));
            chance.intoArray(success, i);
            against.mul(chance).blend(one, against.eq(Double.POSITIVE_INFINITY)).intoArray(failure, i);
        }
    }
}
