package org.muster.models.internal.capture.drift;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.capture.drift.DriftProcess.Step;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;

/**
 * The log density of a normal step from x to y, as a quadratic in those two: its six coefficients are the implied ones.
 *
 * <pre>
 * −(y − a − bx)²/2v − ½ log 2πv = (ay + bxy − y²/2 − abx − b²x²/2 − a²/2)/v − ½ log 2πv
 * </pre>
 *
 * @param predictors those of the law's parameters
 * @param centre what x and y are measured from, which keeps the terms from cancelling
 */
record QuadraticLogDensity(DriftProcess law, List<Predictor> predictors, List<Law> laws, double centre)
        implements ImpliedCoefficients.Block {
    static final int TERMS = 6;

    /** How many of the terms, which come first, have y in them. */
    static final int TERMS_OF_DESTINATION = 3;

    /** The law over an interval of some length, with each parameter at a row of its predictor. */
    record Law(List<Integer> rows, double length) {}

    /** Returns what a term's coefficient multiplies. */
    static double monomial(int term, double x, double y) {
        return switch (term) {
            case 0 -> y;
            case 1 -> x * y;
            case 2 -> -y * y / 2;
            case 3 -> -x;
            case 4 -> -x * x / 2;
            default -> -0.5;
        };
    }

    @Override
    public void evaluate(double[] coefficients, double[] all, int first) {
        for (int i = 0, at = first; i < laws.size(); i++, at += TERMS) {
            Step step = law.step(etas(laws.get(i), coefficients), laws.get(i).length);
            double a = step.mean(centre) - centre;
            double b = step.slope();
            double v = step.variance();
            all[at] = a / v;
            all[at + 1] = b / v;
            all[at + 2] = 1 / v;
            all[at + 3] = a * b / v;
            all[at + 4] = b * b / v;
            all[at + 5] = a * a / v + Math.log(2 * Math.PI * v);
        }
    }

    @Override
    public void pullBack(double[] coefficients, double[] d, int first, double[] gradient) {
        for (int i = 0, at = first; i < laws.size(); i++, at += TERMS) {
            Law here = laws.get(i);
            double[] etas = etas(here, coefficients);
            Step step = law.step(etas, here.length);
            double a = step.mean(centre) - centre;
            double b = step.slope();
            double v = step.variance();
            double byA = (d[at] + d[at + 3] * b + 2 * d[at + 5] * a) / v;
            double byB = (d[at + 1] + d[at + 3] * a + 2 * d[at + 4] * b) / v;
            double numerators =
                    d[at] * a + d[at + 1] * b + d[at + 2] + d[at + 3] * a * b + d[at + 4] * b * b + d[at + 5] * a * a;
            double byV = (d[at + 5] - numerators / v) / v;
            List<Step> slopes = law.derivatives(etas, here.length);
            for (int k = 0; k < slopes.size(); k++) {
                Step slope = slopes.get(k);
                double byEta = byA * slope.mean(centre) + byB * slope.slope() + byV * slope.variance();
                predictors.get(k).pullBack(here.rows.get(k), byEta, gradient);
            }
        }
    }

    private double[] etas(Law at, double[] coefficients) {
        double[] etas = new double[predictors.size()];
        for (int k = 0; k < etas.length; k++) {
            etas[k] = predictors.get(k).value(at.rows.get(k), coefficients);
        }
        return etas;
    }
}
