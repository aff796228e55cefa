package org.muster.models.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.muster.hmm.Basis;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.effects.RandomEffect;

/**
 * Random effects b ~ normal(0, σ), and the position in which they are sampled: the model's coefficients, and then each
 * log σ. Unless effects are centred, the position holds z = b/σ instead of b, so that its shape does not narrow to a
 * funnel as σ falls. Immutable.
 */
final class EffectParameterisation {
    /** A standard deviation to start from, on the scale of the predictor. */
    private static final double FIRST_DEVIATION = 0.5;

    private final ModelCoefficients model;
    private final boolean centred;
    private final int coefficients;
    private final List<RandomEffect> effects;
    final List<String> quantities;
    private final BitSet isEffect = new BitSet();

    EffectParameterisation(ModelCoefficients model, boolean centred) {
        this.model = model;
        this.centred = centred;
        effects = model.effects();
        List<String> names = new ArrayList<>(model.names());
        coefficients = names.size();
        for (RandomEffect effect : effects) {
            names.addAll(effect.deviations());
            isEffect.set(effect.first(), effect.first() + effect.levels());
        }
        quantities = List.copyOf(names);
    }

    int size() {
        return quantities.size();
    }

    List<String> positionNames() {
        return LazyList.of(size(), i -> {
            String name = quantities.get(i);
            return i >= coefficients ? "log(" + name + ")" : isEffect(i) && !centred ? name + "/sd" : name;
        });
    }

    boolean isEffect(int quantity) {
        return isEffect.get(quantity);
    }

    double[] quantitiesAt(double[] position) {
        double[] draw = new double[size()];
        writeCoefficients(position, draw);
        for (int i = coefficients; i < draw.length; i++) {
            draw[i] = Math.exp(position[i]);
        }
        return draw;
    }

    /** Writes the coefficients at a position to the start of an array, and returns whether they are all finite. */
    boolean writeCoefficients(double[] position, double[] target) {
        CoefficientArrays.requireLength(position, size());
        System.arraycopy(position, 0, target, 0, coefficients);
        int first = coefficients;
        for (RandomEffect effect : centred ? List.<RandomEffect>of() : effects) {
            double[] deviations = deviations(effect, position, first);
            for (int level = 0; level < effect.levels(); level++) {
                target[effect.first() + level] *= deviations[effect.deviationOf(level)];
            }
            first += deviations.length;
        }
        for (int i = 0; i < coefficients; i++) {
            if (!Double.isFinite(target[i])) {
                return false;
            }
        }
        return true;
    }

    private static double[] deviations(RandomEffect effect, double[] position, int first) {
        double[] deviations = new double[effect.deviations().size()];
        Arrays.setAll(deviations, i -> Math.exp(position[first + i]));
        return deviations;
    }

    /**
     * Returns the log density of the position's effects given their deviations.
     *
     * @param coefficientGradient the derivatives of the rest of the posterior with respect to the coefficients
     * @param gradient is set to the derivatives of both with respect to the position
     * @param omitted the places whose densities are left out
     */
    double pullBack(double[] position, double[] coefficientGradient, double[] gradient, BitSet omitted) {
        System.arraycopy(coefficientGradient, 0, gradient, 0, coefficients);
        Arrays.fill(gradient, coefficients, size(), 0);
        double value = 0;
        int first = coefficients;
        for (RandomEffect effect : effects) {
            double[] deviations = deviations(effect, position, first);
            for (int level = 0; level < effect.levels(); level++) {
                int i = effect.first() + level;
                int logDeviation = first + effect.deviationOf(level);
                double deviation = deviations[effect.deviationOf(level)];
                double z = centred ? position[i] / deviation : position[i];
                if (!centred) {
                    gradient[i] *= deviation;
                    gradient[logDeviation] += gradient[i] * z;
                }
                if (!omitted.get(i)) {
                    value -= z * z / 2 + PriorDistribution.LOG_ROOT_TWO_PI + (centred ? position[logDeviation] : 0);
                    gradient[i] -= centred ? z / deviation : z;
                    gradient[logDeviation] += centred ? z * z - 1 : 0;
                }
            }
            first += deviations.length;
        }
        return value;
    }

    /** Returns a position for some starting coefficients, whose effects are 0. */
    double[] start(double[] start) {
        double[] position = Arrays.copyOf(start, size());
        int next = coefficients;
        for (RandomEffect effect : effects) {
            int end = next + effect.deviations().size();
            Arrays.fill(position, next, end, Math.log(FIRST_DEVIATION / model.spread(effect)));
            next = end;
        }
        return position;
    }

    Basis basis() {
        List<double[][]> blocks = new ArrayList<>(model.blocks(effect -> centred ? 1 / model.spread(effect) : 1));
        blocks.addAll(Collections.nCopies(size() - coefficients, new double[][] {{1}}));
        return Basis.ofBlocks(blocks);
    }
}
