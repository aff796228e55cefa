package org.muster.models.internal.terms;

import java.util.List;
import java.util.Optional;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Curvature;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.evaluation.BuiltInObjective;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;

/** Some of a likelihood's terms, loaded into a back end of their own. All else about the model is the whole's. */
public final class LoadedSubsample implements Subsample, BuiltInObjective {
    private final Objective whole;
    private final Objective sum;
    private final double share;
    private final Runnable release;
    private final ExclusiveAccess guard = new ExclusiveAccess("subsample");

    /**
     * Takes over the terms.
     *
     * @param sum their weighted sum
     * @param release what frees them
     */
    public LoadedSubsample(Objective whole, Objective sum, double share, Runnable release) {
        this.whole = whole;
        this.sum = sum;
        this.share = share;
        this.release = release;
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public List<String> names() {
        return whole.names();
    }

    @Override
    public double value(double[] coefficients) {
        return guard.use(() -> sum.value(coefficients));
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return guard.use(() -> sum.valueAndGradient(coefficients, gradient));
    }

    @Override
    public List<double[]> starts() {
        return whole.starts();
    }

    @Override
    public Basis basis() {
        return whole.basis();
    }

    @Override
    public Optional<Asymptote> asymptote() {
        return whole.asymptote();
    }

    @Override
    public Optional<Contributions> contributions() {
        return GuardedContributions.of(sum, guard);
    }

    @Override
    public Optional<Curvature> curvature() {
        return sum.curvature().map(guard::around);
    }

    @Override
    public void close() {
        guard.close(release);
    }
}
