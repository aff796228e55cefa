package org.muster.models.internal.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.frame.ModelFrame;

/** Designs for a probability {@code p}, and their dense forms. */
public final class Designs {
    private Designs() {}

    static Parameter parameter(String rightSide, String... fixes) {
        return new Parameter(
                "p",
                Link.LOGIT,
                Formula.parse("p ~ " + rightSide),
                Arrays.stream(fixes).map(Fix::parse).toList());
    }

    public static Design design(ModelFrame frame, String rightSide, String... fixes) {
        return Design.of(parameter(rightSide, fixes), frame, 0);
    }

    public static double[] etas(Predictor predictor, double... coefficients) {
        return IntStream.range(0, predictor.rows())
                .mapToDouble(row -> predictor.value(row, coefficients))
                .toArray();
    }

    static double[] column(Design design, int column) {
        double[] entries = new double[design.predictor().rows()];
        for (int row = 0; row < entries.length; row++) {
            double[] wholeRow = new double[design.names().size()];
            design.predictor().pullBack(row, 1, wholeRow);
            entries[row] = wholeRow[column];
        }
        return entries;
    }
}
