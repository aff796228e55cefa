package org.muster.models.internal.capture.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.JointFactor;
import org.muster.models.internal.capture.parameters.MatrixFactor;
import org.muster.models.internal.capture.parameters.ParameterSpec;

/** A matrix whose entries are products of parameters, whatever the animal and the occasion. Unset entries are 0. */
public record SymbolicMatrix(List<Entry> entries, List<Use> uses, List<JointFactor> jointFactors) {

    public record Entry(int from, int to, double constant, List<Factor> factors) {}

    /** A value, and the position of its use, or its joint factor, among this matrix's. */
    public record Factor(MatrixFactor value, int use) {}

    /** A parameter, with the state variables of a state. */
    public record Use(ParameterSpec spec, int state) {}

    /** Sets an entry to a product, which is 1 if there are no factors. */
    public void set(int from, int to, MatrixFactor... factors) {
        setScaled(from, to, 1, factors);
    }

    /** Leaves the animals as they are in the states from one up to, but not including, another. */
    public void keep(int from, int to) {
        IntStream.range(from, to).forEach(state -> set(state, state));
    }

    /** Sets the probability of what was seen at an occasion, for an animal that goes to some state if it is caught. */
    public void setCapture(int seen, int from, int caught, ParameterSpec.Value capture) {
        switch (seen) {
            case History.NOT_SURVEYED -> set(from, from);
            case History.MISSED ->
                set(from, from, capture.spec().no(capture.outer()).in(capture.state()));
            default -> set(from, caught, capture);
        }
    }

    /** Sets an entry to a known probability times a product. */
    public void setScaled(int from, int to, double constant, MatrixFactor... factors) {
        List<Factor> product = new ArrayList<>();
        for (MatrixFactor value : factors) {
            int position = switch (value) {
                case ParameterSpec.Value own -> position(new Use(own.spec(), own.state()), uses);
                case JointFactor.Value joint -> position(joint.owner(), jointFactors);
            };
            product.add(new Factor(value, position));
        }
        entries.add(new Entry(from, to, constant, List.copyOf(product)));
    }

    /** Gives a parameter rows wherever this matrix is used, as {@link #set} does, even though no entry has it. */
    public void involve(ParameterSpec spec) {
        position(new Use(spec, 0), uses);
    }

    private static <T> int position(T item, List<T> list) {
        if (!list.contains(item)) {
            list.add(item);
        }
        return list.indexOf(item);
    }

    /** Returns the share of an animal that a use stands for, so that each parameter counts the animal once. */
    public double share(Use use) {
        long all = uses.stream().filter(other -> other.spec.equals(use.spec)).count();
        return use.spec.counts(use.state) ? 1.0 / all : 0;
    }
}
