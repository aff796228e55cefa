package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * The points that are summed: each variable's centre plus multiples of the lane's stride. This class sets the centres,
 * {@link Strides} the strides, and {@link LatticeWindows} how many multiples there are.
 */
final class Lattice {
    /** How a transition is summed. */
    enum Method {
        /** Through the survivors, who are then a variable of the lattice, as are the deaths and the recruits. */
        CONVOLUTION,
        GEOMETRIC,
        FOURIER
    }

    /** Adding and subtracting this rounds to a whole number. */
    private static final double ROUNDER = 0x1p52;

    final SaddlePoint saddle;

    /** The lanes that have not been declined. */
    final boolean[] live = new boolean[WIDTH];

    Method method = Method.GEOMETRIC;

    /** The individuals present after the removals. */
    final LatticeVariable present;

    final LatticeVariable survivors;
    final LatticeVariable deaths;
    final LatticeVariable recruits;

    /** By lane. */
    final double[] strides = Lanes.rows(1);

    /** By step: the lowest and highest numbers present that the lane itself keeps, within the block's window. */
    final double[] least;

    final double[] greatest;

    /** By step: the factor for each individual present that undoes the tilts of the other tables. */
    final double[] tilts;

    /** By interval: the part of the logarithm of that factor which is due to r′. */
    final double[] rateTilts;

    /** By interval: the tilted survival, births for each individual, and arrivals. */
    final LaneProbabilities tilted;

    final double[] births;
    final double[] arrivals;

    /** By interval: the variance of the survivors given n, and that of the next state given both, or given n alone. */
    final double[] survivorPivots;

    final double[] statePivots;

    private final BlockRates rates;
    private final double[] scratch;

    Lattice(int steps, BlockRates rates, SaddlePoint saddle) {
        this.rates = rates;
        this.saddle = saddle;
        present = new LatticeVariable(steps);
        survivors = new LatticeVariable(steps);
        deaths = new LatticeVariable(steps);
        recruits = new LatticeVariable(steps);
        least = Lanes.rows(steps);
        greatest = Lanes.rows(steps);
        tilts = Lanes.rows(steps);
        rateTilts = Lanes.rows(steps);
        survivorPivots = Lanes.rows(steps);
        statePivots = Lanes.rows(steps);
        tilted = new LaneProbabilities(steps);
        births = Lanes.rows(steps);
        arrivals = Lanes.rows(steps);
        scratch = Lanes.rows(steps);
    }

    boolean hasSurvivors() {
        return method == Method.CONVOLUTION;
    }

    /** Takes the variables' means and variances from the saddle point, and rounds it to a path. */
    void centre(CountBlock block, Method method) {
        this.method = method;
        int last = block.steps - 1;
        System.arraycopy(saddle.present, 0, present.means, 0, block.steps * WIDTH);
        System.arraycopy(saddle.variances, 0, present.variances, 0, block.steps * WIDTH);
        for (int at = 0; at <= last * WIDTH; at += WIDTH) {
            fromArray(SPECIES, present.means, at).add(ROUNDER).sub(ROUNDER).intoArray(present.centres, at);
            broadcast(SPECIES, 1.0).div(fromArray(SPECIES, saddle.tilts, at)).intoArray(tilts, at);
        }
        for (int i = 0; method == Method.GEOMETRIC && i < last * WIDTH; i++) {
            // The matrix is relative to its central row, so that must have some recruits.
            present.centres[i] = present.centres[i] == 0 && rates.arrivals[i] < 1 ? 1 : present.centres[i];
        }
        rates.linearise(present.centres, 0, last);
        zero(SPECIES).intoArray(present.excessScales, 0);
        overdisperse(0);
        for (int at = 0; at < last * WIDTH; at += WIDTH) {
            tilt(at);
            if (hasSurvivors()) {
                setVariances(at);
            } else {
                setWholeTransition(block, at);
            }
            inherit(at);
            overdisperse(at + WIDTH);
        }
        if (hasSurvivors()) {
            splitCentres(block);
        }
        if (rates.reproduces) {
            VectorMath.exp(1, rateTilts, scratch, 0, last);
            for (int i = 0; i < last * WIDTH; i++) {
                tilts[i] *= scratch[i];
            }
        }
    }

    private void tilt(int at) {
        DoubleVector tilt = fromArray(SPECIES, saddle.tilts, at + WIDTH);
        DoubleVector slope = fromArray(SPECIES, rates.slopes, at);
        DoubleVector lives = fromArray(SPECIES, rates.survival.success, at).mul(tilt);
        DoubleVector dies = fromArray(SPECIES, rates.survival.failure, at);
        DoubleVector total = lives.add(dies);
        lives.div(total).intoArray(tilted.success, at);
        dies.div(total).intoArray(tilted.failure, at);
        slope.mul(tilt).intoArray(births, at);
        fromArray(SPECIES, rates.arrivals, at).mul(tilt).intoArray(arrivals, at);
        fromArray(SPECIES, rates.recruitment, at).mul(tilt).intoArray(recruits.means, at);
        slope.mul(tilt.sub(1.0)).intoArray(rateTilts, at);
        fromArray(SPECIES, tilts, at).mul(total).intoArray(tilts, at);
    }

    private void overdisperse(int at) {
        fromArray(SPECIES, present.variances, at)
                .div(fromArray(SPECIES, saddle.excesses, at).add(SaddlePoint.SMALL))
                .sub(1.0)
                .max(fromArray(SPECIES, present.excessScales, at))
                .intoArray(present.excessScales, at);
    }

    /** A variable inherits n's long tail in proportion to its regression on n. */
    private void inherit(int at) {
        DoubleVector noise =
                fromArray(SPECIES, saddle.survivorVariances, at).add(fromArray(SPECIES, saddle.recruitVariances, at));
        DoubleVector scale = fromArray(SPECIES, present.excessScales, at);
        DoubleVector survival = fromArray(SPECIES, tilted.success, at);
        scale.mul(survival.add(fromArray(SPECIES, births, at)))
                .div(noise.mul(fromArray(SPECIES, saddle.precisions, at + WIDTH))
                        .add(1.0))
                .max(0.0)
                .intoArray(present.excessScales, at + WIDTH);
        scale.mul(survival).intoArray(survivors.excessScales, at);
        scale.mul(fromArray(SPECIES, tilted.failure, at)).intoArray(deaths.excessScales, at);
    }

    private void setWholeTransition(CountBlock block, int at) {
        DoubleVector noise =
                fromArray(SPECIES, saddle.survivorVariances, at).add(fromArray(SPECIES, saddle.recruitVariances, at));
        noise.div(noise.mul(fromArray(SPECIES, saddle.precisions, at + WIDTH)).add(1.0))
                .intoArray(statePivots, at);
        fromArray(SPECIES, present.centres, at + WIDTH)
                .add(fromArray(SPECIES, block.removals, at + WIDTH))
                .intoArray(recruits.centres, at);
    }

    /** Given n, the survivors and recruits are independent but for the later data, which bear on their sum. */
    private void setVariances(int at) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector ofSurvivors = fromArray(SPECIES, saddle.survivorVariances, at);
        DoubleVector ofRecruits = fromArray(SPECIES, saddle.recruitVariances, at);
        DoubleVector ahead = fromArray(SPECIES, saddle.precisions, at + WIDTH);
        DoubleVector shrinkage = one.div(ofSurvivors.add(ofRecruits).fma(ahead, one));
        DoubleVector survival = fromArray(SPECIES, tilted.success, at);
        DoubleVector feedback = survival.mul(ahead).mul(shrinkage);
        DoubleVector variance = fromArray(SPECIES, saddle.variances, at);
        DoubleVector restraint = ofRecruits.fma(ahead, one);
        DoubleVector survivorsGivenState = ofSurvivors.mul(restraint).mul(shrinkage);
        survivorsGivenState.intoArray(survivorPivots, at);
        ofRecruits.div(restraint).intoArray(statePivots, at);
        DoubleVector slope = survival.sub(ofSurvivors.mul(feedback));
        slope.mul(slope).fma(variance, survivorsGivenState).intoArray(survivors.variances, at);
        slope = one.sub(slope);
        slope.mul(slope).fma(variance, survivorsGivenState).intoArray(deaths.variances, at);
        slope = ofRecruits.mul(feedback);
        slope.mul(slope)
                .fma(variance, ofRecruits.mul(ofSurvivors.fma(ahead, one)).mul(shrinkage))
                .intoArray(recruits.variances, at);
    }

    /** Rounds the rarest of survivors, deaths and recruits, so that one that cannot happen is 0 on the central path. */
    private void splitCentres(CountBlock block) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i++) {
            double surviving = present.means[i] * tilted.success[i];
            double dying = present.means[i] * tilted.failure[i];
            survivors.means[i] = surviving;
            deaths.means[i] = dying;
            tilts[i] /= present.means[i];
            double arriving = recruits.means[i];
            double before = present.centres[i];
            double removed = block.removals[i + WIDTH];
            if (dying + arriving < 0.01 && before - removed >= block.largestCounts[i + WIDTH]) {
                present.centres[i + WIDTH] = before - removed;
            }
            double after = present.centres[i + WIDTH] + removed;
            double centre = surviving <= dying && surviving <= arriving
                    ? Math.rint(surviving)
                    : dying <= arriving ? before - Math.rint(dying) : after - Math.rint(arriving);
            double most = before < after ? before : after;
            centre = centre < 0 ? 0 : centre > most ? most : centre;
            survivors.centres[i] = centre;
            deaths.centres[i] = before - centre;
            recruits.centres[i] = after - centre;
        }
    }
}
