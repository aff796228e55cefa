package org.muster.models.internal.capture.family;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.StateVariable;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * The hidden classes among which animals differ in how easily they are caught. States run through them in turn.
 *
 * @param names what each adds to the name of a state
 * @param variables the design variable that tells them apart, if there are several
 * @param parameters the parameters of their shares
 */
record LatentClasses(List<String> names, List<StateVariable> variables, List<ParameterSpec> parameters, Shares shares) {
    /** The grid of a normal number ends here, beyond which lies less than 3 × 10⁻¹² of it. */
    private static final double REACH = 7;

    private static final int MOST_NODES_A_SIDE = 240;

    /** Writes the chance that an animal moves from state 0 to a class's state. */
    interface Shares {
        void set(SymbolicMatrix matrix, int which);
    }

    /** Returns the classes of the chosen heterogeneity, for a run of so many occasions. */
    static LatentClasses of(CaptureOptions options, int occasions) {
        return switch (options.heterogeneity()) {
            case NONE -> new LatentClasses(List.of(""), List.of(), List.of(), (matrix, which) -> matrix.set(0, which));
            case MIXTURE -> mixture(options.classes());
            case LOGIT_NORMAL -> normal(occasions);
            case BETA ->
                throw new InputException(
                        "Only the closed model has beta heterogeneity. Choose mixture or logit-normal.");
        };
    }

    /** Returns a finite mixture, whose shares are estimated. */
    private static LatentClasses mixture(int count) {
        ParameterSpec share = new ParameterSpec("pi", "share of the class", ParameterSpec.Kind.CLASS, count, 0, 0.5);
        return new LatentClasses(
                IntStream.rangeClosed(1, count)
                        .mapToObj(which -> " in class " + which)
                        .toList(),
                List.of(StateVariable.classes(count)),
                List.of(share),
                (matrix, which) -> matrix.set(0, which, share.of(0, which)));
    }

    /**
     * Returns the nodes of a standard normal number z. They are evenly spaced: for so smooth an integrand the trapezoid
     * rule's error falls exponentially, and it wastes no nodes in the far tails as Gauss-Hermite's would. A history's
     * likelihood narrows as the square root of the number of occasions, and so does the step.
     */
    private static LatentClasses normal(int occasions) {
        int side = (int) Math.min(MOST_NODES_A_SIDE, Math.ceil(REACH / Math.min(0.2, 0.7 / Math.sqrt(occasions))));
        double[] nodes = IntStream.rangeClosed(-side, side)
                .mapToDouble(i -> i * REACH / side)
                .toArray();
        double[] heights = Arrays.stream(nodes).map(z -> Math.exp(-z * z / 2)).toArray();
        double total = Arrays.stream(heights).sum();
        return new LatentClasses(
                Arrays.stream(nodes)
                        .mapToObj(z -> String.format(Locale.ROOT, " at z = %.2f", z))
                        .toList(),
                List.of(StateVariable.deviate("z", state -> nodes[state % nodes.length])),
                List.of(),
                (matrix, which) -> matrix.setScaled(0, which, heights[which] / total));
    }
}
