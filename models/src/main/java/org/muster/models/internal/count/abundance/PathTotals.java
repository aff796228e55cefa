package org.muster.models.internal.count.abundance;

import org.muster.hmm.internal.count.StatePaths;
import org.muster.models.internal.panel.Timeline;

/** One draw's sums over the sites, by period from the study's first. */
@SuppressWarnings("ArrayRecordComponent") // Draws are never compared.
public record PathTotals(double[] abundance, double[] survivors, double[] recruits) {
    static PathTotals of(Timeline timeline, StatePaths paths) {
        return new PathTotals(
                timeline.sumByPeriod(paths::state),
                timeline.sumByPeriod(paths::survivors),
                timeline.sumByPeriod(step -> timeline.isFirst(step) ? 0 : paths.state(step) - paths.survivors(step)));
    }
}
