package org.muster.analysis.internal.gof;

import org.muster.models.Discrepancy;

/** The parts of a {@link Discrepancy}. */
public enum DiscrepancyStatistic {
    CHI_SQUARE("chiSquare", "Chi-square"),
    FREEMAN_TUKEY("freemanTukey", "Freeman-Tukey"),
    DEVIANCE("deviance", "Deviance");

    private final String key;
    private final String title;

    DiscrepancyStatistic(String key, String title) {
        this.key = key;
        this.title = title;
    }

    /** Returns its name in JSON and CSV. */
    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    double of(Discrepancy discrepancy) {
        return switch (this) {
            case CHI_SQUARE -> discrepancy.chiSquare();
            case FREEMAN_TUKEY -> discrepancy.freemanTukey();
            case DEVIANCE -> discrepancy.deviance();
        };
    }
}
