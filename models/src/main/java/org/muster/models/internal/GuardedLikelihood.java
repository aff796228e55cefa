package org.muster.models.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.muster.hmm.Basis;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.models.Likelihood;

/** Any model's likelihood as a caller gets it: one that refuses a second thread, and any use once it is closed. */
public class GuardedLikelihood implements Likelihood {
    private final ExclusiveAccess guard = new ExclusiveAccess("likelihood");
    private final Likelihood unguarded;

    public GuardedLikelihood(Likelihood unguarded) {
        this.unguarded = unguarded;
    }

    /** Does some other work that reads or changes the likelihood's state. */
    protected final <T> T exclusively(Supplier<T> work) {
        return guard.use(work);
    }

    @Override
    public List<String> names() {
        return unguarded.names();
    }

    @Override
    public double value(double[] coefficients) {
        return guard.use(() -> unguarded.value(coefficients));
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return guard.use(() -> unguarded.valueAndGradient(coefficients, gradient));
    }

    @Override
    public List<double[]> starts() {
        return unguarded.starts();
    }

    @Override
    public Basis basis() {
        return unguarded.basis();
    }

    @Override
    public Optional<Truncation> truncation() {
        return unguarded.truncation().map(guard::around);
    }

    @Override
    public Engine engine() {
        return unguarded.engine();
    }

    @Override
    public void close() {
        guard.close(unguarded::close);
    }
}
