package org.muster.models.internal.capture.parameters;

import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.design.Design;

/** A parameter's rows in one batch, and its design's predictor for them. */
public record ParameterRows(ParameterFrame frame, Design design, Predictor predictor) {}
