package org.muster.models.internal.count;

import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.muster.hmm.internal.count.CountObservations;

/** The means of the counts, their spreads and their products, for {@link MomentEstimates}. Immutable. */
public final class CountMoments implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    final Mean all = new Mean();
    final Mean first = new Mean();
    final Mean repeated = new Mean();
    final Mean spread = new Mean();
    final Mean product = new Mean();
    final Mean before = new Mean();
    final Mean after = new Mean();

    /** The steps from one period with a count to the site's next. */
    final Mean gap = new Mean();

    private CountMoments() {}

    public CountMoments(CountObservations data) {
        for (int chain = 0; chain < data.chains(); chain++) {
            double previous = Double.NaN;
            int lastCounted = -1;
            for (int step = data.firstStep(chain); step < data.firstStep(chain + 1); step++) {
                double sum = 0;
                double squares = 0;
                int visits = data.firstVisit(step + 1) - data.firstVisit(step);
                for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
                    sum += data.count(visit);
                    squares += (double) data.count(visit) * data.count(visit);
                }
                double mean = sum / visits;
                all.addIf(visits > 0, mean);
                first.addIf(visits > 0 && step == data.firstStep(chain), mean);
                repeated.addIf(visits > 1, mean);
                spread.addIf(visits > 1, (squares - sum * mean) / (visits - 1));
                boolean paired = !Double.isNaN(previous * mean);
                product.addIf(paired, previous * mean);
                before.addIf(paired, previous);
                after.addIf(paired, mean);
                gap.addIf(visits > 0 && lastCounted >= 0, step - lastCounted);
                previous = mean;
                lastCounted = visits > 0 ? step : lastCounted;
            }
        }
    }

    /** Returns the moments of two partitions together. */
    public CountMoments plus(CountMoments other) {
        CountMoments both = new CountMoments();
        for (int i = 0; i < means().size(); i++) {
            both.means().get(i).sum = means().get(i).sum + other.means().get(i).sum;
            both.means().get(i).count = means().get(i).count + other.means().get(i).count;
        }
        return both;
    }

    private List<Mean> means() {
        return List.of(all, first, repeated, spread, product, before, after, gap);
    }

    static final class Mean implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        private double sum;
        private long count;

        void addIf(boolean condition, double value) {
            if (condition) {
                sum += value;
                count++;
            }
        }

        /** Returns NaN if nothing was added. */
        double value() {
            return sum / count;
        }
    }
}
