package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * The points that are summed: each variable's centre plus multiples of the lane's stride. This class sets the centres,
 * {@link Strides} the strides, and {@link LatticeWindows} how many multiples there are.
 */
final class Lattice {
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

    /** By interval: the variance of the survivors given n, and that of the recruits given both. */
    final double[] survivorPivots;

    final double[] recruitPivots;

    private final LaneRates rates;
    private final SaddlePoint saddle;
    private final double[] scratch;

    Lattice(int steps, LaneRates rates, SaddlePoint saddle) {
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
        recruitPivots = Lanes.rows(steps);
        scratch = Lanes.rows(steps);
    }

    /** Takes the variables' means and variances from the saddle point, and rounds it to a path. */
    void centre(CountBlock block) {
        int last = block.steps - 1;
        System.arraycopy(saddle.present, 0, present.means, 0, block.steps * WIDTH);
        System.arraycopy(saddle.variances, 0, present.variances, 0, block.steps * WIDTH);
        for (int at = 0; at < last * WIDTH; at += WIDTH) {
            setVariances(at);
        }
        for (int i = 0; i < block.steps * WIDTH; i++) {
            present.centres[i] = Math.rint(present.means[i]);
            tilts[i] = 1 / saddle.tilts[i];
        }
        rates.linearise(present.centres, 0, last);
        for (int at = 0; at < last * WIDTH; at += WIDTH) {
            setMeans(at);
        }
        if (rates.survives) {
            splitCentres(block);
        } else {
            for (int i = 0; i < last * WIDTH; i++) {
                recruits.centres[i] = present.centres[i + WIDTH] + block.removals[i + WIDTH];
            }
        }
        if (rates.reproduces) {
            VectorMath.exp(1, rateTilts, scratch, 0, last);
            for (int i = 0; i < last * WIDTH; i++) {
                tilts[i] *= scratch[i];
            }
        }
    }

    private void setVariances(int at) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector ofSurvivors = fromArray(SPECIES, saddle.survivorVariances, at);
        DoubleVector ofRecruits = fromArray(SPECIES, saddle.recruitVariances, at);
        DoubleVector ahead = fromArray(SPECIES, saddle.precisions, at + WIDTH);
        DoubleVector shrinkage = one.div(ofSurvivors.add(ofRecruits).fma(ahead, one));
        DoubleVector survival = fromArray(SPECIES, saddle.survivals, at);
        DoubleVector fecundity = fromArray(SPECIES, rates.slopes, at).mul(fromArray(SPECIES, saddle.tilts, at + WIDTH));
        DoubleVector feedback = survival.add(fecundity).mul(ahead).mul(shrinkage);
        DoubleVector variance = fromArray(SPECIES, saddle.variances, at);
        DoubleVector restraint = ofRecruits.fma(ahead, one);
        DoubleVector survivorsGivenState = ofSurvivors.mul(restraint).mul(shrinkage);
        survivorsGivenState.intoArray(survivorPivots, at);
        ofRecruits.div(restraint).intoArray(recruitPivots, at);
        DoubleVector slope = survival.sub(ofSurvivors.mul(feedback));
        slope.mul(slope).fma(variance, survivorsGivenState).intoArray(survivors.variances, at);
        slope = one.sub(slope);
        slope.mul(slope).fma(variance, survivorsGivenState).intoArray(deaths.variances, at);
        slope = fecundity.sub(ofRecruits.mul(feedback));
        slope.mul(slope)
                .fma(variance, ofRecruits.mul(ofSurvivors.fma(ahead, one)).mul(shrinkage))
                .intoArray(recruits.variances, at);
    }

    private void setMeans(int at) {
        DoubleVector tilt = fromArray(SPECIES, saddle.tilts, at + WIDTH);
        fromArray(SPECIES, rates.recruitment, at).mul(tilt).intoArray(recruits.means, at);
        fromArray(SPECIES, rates.slopes, at).mul(tilt.sub(1.0)).intoArray(rateTilts, at);
        if (rates.survives) {
            DoubleVector lives = fromArray(SPECIES, rates.survival.success, at).mul(tilt);
            DoubleVector dies = fromArray(SPECIES, rates.survival.failure, at);
            DoubleVector scale = fromArray(SPECIES, present.means, at).div(lives.add(dies));
            lives.mul(scale).intoArray(survivors.means, at);
            dies.mul(scale).intoArray(deaths.means, at);
            fromArray(SPECIES, tilts, at).div(scale).intoArray(tilts, at);
        }
    }

    /** Rounds the rarest of survivors, deaths and recruits, so that one that cannot happen is 0 on the central path. */
    private void splitCentres(CountBlock block) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i++) {
            double surviving = survivors.means[i];
            double dying = deaths.means[i];
            double arriving = recruits.means[i];
            double before = present.centres[i];
            double removed = block.removals[i + WIDTH];
            if (dying + arriving < 0.01 && !rates.reproduces && before - removed >= block.largestCounts[i + WIDTH]) {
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
