package org.muster.report.internal.plot;

import org.muster.analysis.internal.estimate.IntervalEstimate;

/** An estimate at a value of a covariate, or at a time. */
public record Point(double x, IntervalEstimate estimate) {}
