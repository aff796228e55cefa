package org.muster.analysis;

import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.models.Specification;

/** Small data whose answers are known on paper. */
final class Fixtures {
    /** 30 of 40 collared animals survive, so survival is binomial. */
    static final double SURVIVAL = 0.75;

    static final double LOGIT_ERROR = Math.sqrt(1.0 / 30 + 1.0 / 10);
    static final double Z = 1.959963984540054;

    private Fixtures() {}

    /** Females: 18 of 20 survive. Males: 12 of 20. */
    static Histories collars() {
        return Histories.of(Columns.named("collars")
                .with("ch", new String[] {"10", "11", "10", "11"})
                .with("freq", new int[] {18, 2, 12, 8})
                .with("sex", new String[] {"F", "F", "M", "M"}));
    }

    static Analysis knownFate(String formula) {
        return Analysis.of(Specification.of("known-fate").withFormulas(formula).build(collars()));
    }

    /** With perfect detection and one period, abundance is Poisson with the mean of the counts, 3. */
    static Analysis poisson() {
        Counts counts = Counts.of(Columns.named("plots")
                .with("site", new String[] {"A", "B", "C", "D"})
                .with("period", new int[] {1, 1, 1, 1})
                .with("count", new int[] {1, 2, 4, 5}));
        return Analysis.of(Specification.of("nmix")
                .withFixes("p=1", "gamma=0", "omega=0.5")
                .build(counts));
    }

    static double expit(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }
}
