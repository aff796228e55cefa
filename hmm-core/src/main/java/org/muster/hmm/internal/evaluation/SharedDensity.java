package org.muster.hmm.internal.evaluation;

import java.util.List;
import java.util.Optional;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Curvature;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;

/** An objective that is safe for threads, so that every fork is the objective itself. It owns nothing. */
public record SharedDensity(Objective objective, int threads) implements Density {
    public SharedDensity {
        if (objective instanceof Density) {
            throw new IllegalArgumentException("a density forks itself for each thread, so sample it as it is");
        }
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
    }

    @Override
    public List<String> names() {
        return objective.names();
    }

    @Override
    public double value(double[] coefficients) {
        return objective.value(coefficients);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return objective.valueAndGradient(coefficients, gradient);
    }

    @Override
    public List<double[]> starts() {
        return objective.starts();
    }

    @Override
    public Basis basis() {
        return objective.basis();
    }

    @Override
    public Optional<Truncation> truncation() {
        return objective.truncation();
    }

    @Override
    public Optional<Asymptote> asymptote() {
        return objective.asymptote();
    }

    @Override
    public Optional<Contributions> contributions() {
        return objective.contributions();
    }

    @Override
    public Optional<Curvature> curvature() {
        return objective.curvature();
    }

    @Override
    public List<String> quantities() {
        return names();
    }

    @Override
    public double[] quantitiesAt(double[] position) {
        if (position.length != names().size()) {
            throw new IllegalArgumentException(
                    "expected an array for " + names().size() + " coefficients but got one for " + position.length);
        }
        return position.clone();
    }

    @Override
    public Density fork(int threads) {
        return new SharedDensity(objective, threads);
    }

    @Override
    public void close() {}
}
