package org.muster.models.internal.capture.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.hmm.Basis;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.parameters.ParameterFrame;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.Link;

/** Where the search for a capture model's maximum may begin. */
final class CaptureStarts {
    /** Local maxima come with sparse data, where a few more climbs also cost little. */
    private static final int FEW_CHAINS = 2_000;

    private static final int PERTURBED = 8;

    /** The standard deviation of the scatter, in the basis's coordinates. */
    private static final double SPREAD = 0.8;

    private CaptureStarts() {}

    /**
     * Returns the slots' own starting values, and ones with every probability nearer to a half or further. In those no
     * covariate has an effect and all strata are alike, so a small study also gets points scattered about the first.
     */
    static List<double[]> of(CompiledModel study) {
        Collection<ParameterSpec> slots = study.designs().parameters();
        Map<String, ParameterSpec> byName = slots.stream().collect(Collectors.toMap(ParameterSpec::name, slot -> slot));
        double[] lean = latentOffsets(study, slots);
        List<double[]> level = Stream.of(1.0, 0.0, 2.5)
                .map(stretch -> study.coefficients()
                        .closestTo(name -> value(study, Objects.requireNonNull(byName.get(name)), stretch)))
                .map(point -> sum(point, lean))
                .toList();
        if (study.chains().chains() > FEW_CHAINS) {
            return level;
        }
        Basis basis = study.coefficients().basis();
        // The seed is fixed and Random's sequence is specified, so the same data give the same fit.
        Random random = new Random(1);
        Stream<double[]> scattered = Stream.generate(() -> perturb(level.getFirst(), basis, random));
        return Stream.concat(level.stream(), scattered.limit(PERTURBED)).toList();
    }

    private static double value(CompiledModel study, ParameterSpec slot, double stretch) {
        double stretched = Link.LOGIT.inverse(stretch * Link.LOGIT.apply(slot.start()));
        return switch (slot.kind()) {
            case PROBABILITY, TIME_CONSTANT, CORRELATION -> stretched;
            case SURVIVAL ->
                Math.clamp(Math.pow(stretched, 1 / study.data().calendar().meanLength()), 1e-12, 1 - 1e-12);
            case MOVE, STRATUM, CLASS, ENTRY, RATE, REAL -> slot.start();
            case POPULATION_SIZE ->
                slot.start()
                        * study.data().histories().animals()
                        / study.populations().unseen().size();
        };
    }

    private static double[] perturb(double[] centre, Basis basis, Random random) {
        double[] step = new double[centre.length];
        Arrays.setAll(step, _ -> SPREAD * random.nextGaussian());
        return sum(centre, basis.toCoefficients(step));
    }

    /**
     * Returns the least-squares coefficients of the hidden traits' leans. Where hidden states are alike the gradient
     * has no part that would tell them apart, so a search from there would never leave.
     */
    private static double[] latentOffsets(CompiledModel study, Collection<ParameterSpec> slots) {
        double[] moments = new double[study.coefficients().names().size()];
        for (ParameterSpec slot : slots) {
            slot.latentVariable().ifPresent(trait -> {
                ParameterFrame frame = study.designs().frame(slot);
                Design design = study.designs().design(slot).withoutEffects();
                BitSet free = design.freeRows(frame);
                int rows = free.cardinality();
                free.stream()
                        .forEach(row -> design.predictor()
                                .pullBack(
                                        row,
                                        trait.startOffset().applyAsDouble(frame.places.state(frame.pattern(row)))
                                                / rows,
                                        moments));
            });
        }
        if (Arrays.stream(moments).allMatch(moment -> moment == 0)) {
            return moments;
        }
        Basis basis = study.coefficients().basis();
        return basis.toCoefficients(basis.pullBack(moments));
    }

    private static double[] sum(double[] point, double[] step) {
        double[] sum = new double[point.length];
        Arrays.setAll(sum, i -> point[i] + step[i]);
        return sum;
    }
}
