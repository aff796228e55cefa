package org.muster.inference.internal.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.muster.hmm.Contributions;
import org.muster.hmm.Subsample;
import org.muster.hmm.Truncation;

/** The contributions of each of a sum's terms, one term after another. */
final class JointContributions implements Contributions {
    private final Sum sum;
    private final List<Contributions> parts;

    /** Where each part's contributions begin, and lastly their number. */
    private final int[] firsts;

    private JointContributions(Sum sum, List<Contributions> parts) {
        this.sum = sum;
        this.parts = parts;
        firsts = new int[parts.size() + 1];
        for (int part = 0; part < parts.size(); part++) {
            firsts[part + 1] = Math.addExact(firsts[part], parts.get(part).size());
        }
    }

    /** Returns nothing unless every term has some: a prior is no observation, and its gradient says nothing of spread. */
    static Optional<Contributions> of(Sum sum) {
        List<Contributions> parts = sum.summands().stream()
                .flatMap(summand -> summand.objective().contributions().stream())
                .toList();
        return parts.size() < sum.summands().size()
                ? Optional.empty()
                : Optional.of(new JointContributions(sum, parts));
    }

    @Override
    public int size() {
        return firsts[parts.size()];
    }

    private int partOf(int term) {
        Objects.checkIndex(term, size());
        int part = 0;
        while (firsts[part + 1] <= term) {
            part++;
        }
        return part;
    }

    @Override
    public Label label(int term) {
        int part = partOf(term);
        return parts.get(part).label(term - firsts[part]);
    }

    @Override
    public int[] coefficients(int term) {
        int part = partOf(term);
        int[] places = sum.summands().get(part).places;
        return Arrays.stream(parts.get(part).coefficients(term - firsts[part]))
                .map(own -> places[own])
                .sorted()
                .toArray();
    }

    @Override
    public double[] weights() {
        return joined("weights", (part, _) -> part.weights());
    }

    @Override
    public double[] values(double[] coefficients) {
        sum.layout.requireLength(coefficients);
        return joined("values", (part, summand) -> part.values(summand.own(coefficients)));
    }

    private double[] joined(String what, BiFunction<Contributions, Summand, double[]> ofPart) {
        double[] all = new double[size()];
        for (int part = 0; part < parts.size(); part++) {
            Summand summand = sum.summands().get(part);
            double[] own = ofPart.apply(parts.get(part), summand);
            summand.term.requireCount(own.length, parts.get(part).size(), what + " of its contributions");
            System.arraycopy(own, 0, all, firsts[part], own.length);
        }
        return all;
    }

    @Override
    public double[][] gradients(double[] coefficients) {
        sum.layout.requireLength(coefficients);
        double[][] all = new double[size()][coefficients.length];
        for (int part = 0; part < parts.size(); part++) {
            Summand summand = sum.summands().get(part);
            double[][] own = parts.get(part).gradients(summand.own(coefficients));
            summand.term.requireCount(own.length, parts.get(part).size(), "gradients of its contributions");
            for (int row = 0; row < own.length; row++) {
                summand.addTo(all[firsts[part] + row], summand.term.sized(own[row], "a contribution's gradient"));
            }
        }
        return all;
    }

    /** Takes so many from each term that has far more, since each may be alone in determining some coefficient. */
    @Override
    public Optional<Subsample> subsample(int size) {
        List<Subsample> taken = new ArrayList<>();
        List<Summand> summands = new ArrayList<>(sum.summands());
        double held = 0;
        try {
            for (int part = 0; part < parts.size(); part++) {
                Subsample some = parts.get(part).subsample(size).orElse(null);
                held += parts.get(part).size() * (some == null ? 1 : some.share());
                if (some != null) {
                    taken.add(some);
                    summands.set(part, summands.get(part).with(some));
                }
            }
        } catch (RuntimeException e) {
            taken.forEach(Subsample::close);
            throw e;
        }
        return taken.isEmpty() ? Optional.empty() : Optional.of(new SubsampleSum(sum, summands, taken, held / size()));
    }

    /** A sum in which subsamples, which it owns, stand for some of the terms. */
    static final class SubsampleSum extends Sum implements Subsample {
        private final List<Subsample> owned;
        private final double share;

        SubsampleSum(Sum whole, List<Summand> summands, List<Subsample> owned, double share) {
            super(whole.layout, summands, whole.basis());
            this.owned = owned;
            this.share = share;
        }

        @Override
        public double share() {
            return share;
        }

        /** Only the whole may raise a bound. */
        @Override
        public Optional<Truncation> truncation() {
            return Optional.empty();
        }

        @Override
        public void close() {
            owned.forEach(Subsample::close);
        }
    }
}
