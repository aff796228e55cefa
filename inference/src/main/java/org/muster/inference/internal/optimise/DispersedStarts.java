package org.muster.inference.internal.optimise;

import java.util.Arrays;
import java.util.Random;
import org.muster.hmm.Basis;
import org.muster.inference.internal.linalg.ColumnVector;

/** Seeded random points around a centre. */
public final class DispersedStarts {
    private static final double SPREAD = 1.5;

    private final Basis basis;

    /** Its sequence is specified, so the same seed gives the same fit on any JVM. */
    private final Random random;

    public DispersedStarts(Basis basis, long seed) {
        this.basis = basis;
        this.random = new Random(seed);
    }

    public double[] around(ColumnVector centre) {
        double[] step = new double[basis.dimension()];
        Arrays.setAll(step, _ -> SPREAD * random.nextGaussian());
        return centre.plus(ColumnVector.of(basis.toCoefficients(step))).toArray();
    }
}
