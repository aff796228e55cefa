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
    /** Several modes come with sparse data, where a few more searches also cost little. */
    private static final int FEW_CHAINS = 2_000;

    private static final int PERTURBED = 8;

    /** The standard deviation of the perturbations, in the basis's coordinates. */
    private static final double SPREAD = 0.8;

    private CaptureStarts() {}

    /** Returns the parameters' own starting values, and ones with every probability nearer to a half or further. */
    static List<double[]> of(CompiledModel model) {
        Collection<ParameterSpec> specs = model.designs().parameters();
        Map<String, ParameterSpec> byName = specs.stream().collect(Collectors.toMap(ParameterSpec::name, spec -> spec));
        double[] offsets = latentOffsets(model, specs);
        return Stream.of(1.0, 0.0, 2.5)
                .map(stretch -> model.coefficients()
                        .closestTo(name -> value(model, Objects.requireNonNull(byName.get(name)), stretch)))
                .map(point -> sum(point, offsets))
                .toList();
    }

    /** Returns the same and, for a small study, perturbations of the first, since a sampler makes none of its own. */
    static List<double[]> ofPosterior(CompiledModel model) {
        List<double[]> unperturbed = of(model);
        if (model.chains().chains() > FEW_CHAINS) {
            return unperturbed;
        }
        Basis basis = model.coefficients().basis();
        // The seed is fixed and Random's sequence is specified, so the same data give the same draws.
        Random random = new Random(1);
        Stream<double[]> perturbed = Stream.generate(() -> perturb(unperturbed.getFirst(), basis, random));
        return Stream.concat(unperturbed.stream(), perturbed.limit(PERTURBED)).toList();
    }

    private static double value(CompiledModel model, ParameterSpec spec, double stretch) {
        double stretched = Link.LOGIT.inverse(stretch * Link.LOGIT.apply(spec.start()));
        return switch (spec.kind()) {
            case PROBABILITY, TIME_CONSTANT, CORRELATION -> stretched;
            case SURVIVAL ->
                Math.clamp(Math.pow(stretched, 1 / model.data().times().meanLength()), 1e-12, 1 - 1e-12);
            case MOVE, STRATUM, CLASS, ENTRY, RATE, REAL -> spec.start();
            case POPULATION_SIZE ->
                spec.start()
                        * model.data().histories().animals()
                        / model.populations().neverCaught().size();
        };
    }

    private static double[] perturb(double[] centre, Basis basis, Random random) {
        double[] step = new double[centre.length];
        Arrays.setAll(step, _ -> SPREAD * random.nextGaussian());
        return sum(centre, basis.toCoefficients(step));
    }

    /**
     * Returns the least-squares coefficients of the latent variables' offsets. Where hidden states are alike the
     * gradient has no part that would tell them apart, so a search from there would never leave.
     */
    private static double[] latentOffsets(CompiledModel model, Collection<ParameterSpec> specs) {
        double[] moments = new double[model.coefficients().names().size()];
        for (ParameterSpec spec : specs) {
            spec.latentVariable().ifPresent(variable -> {
                ParameterFrame frame = model.designs().frame(spec);
                Design design = model.designs().design(spec).withoutEffects();
                BitSet free = design.freeRows(frame);
                int rows = free.cardinality();
                for (int row : free.stream().toArray()) {
                    int state = frame.example(row).state();
                    design.predictor().pullBack(row, variable.startOffset().applyAsDouble(state) / rows, moments);
                }
            });
        }
        if (Arrays.stream(moments).allMatch(moment -> moment == 0)) {
            return moments;
        }
        Basis basis = model.coefficients().basis();
        return basis.toCoefficients(basis.pullBack(moments));
    }

    private static double[] sum(double[] point, double[] step) {
        double[] sum = new double[point.length];
        Arrays.setAll(sum, i -> point[i] + step[i]);
        return sum;
    }
}
