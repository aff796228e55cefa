package org.muster.hmm.internal.evaluation;

import org.muster.hmm.Objective;

/**
 * One of Muster's own objectives. Its gradient is tested, its basis suits it and it states its bound, so fits and
 * samplers spare it the checks that a caller's objective gets.
 */
public interface BuiltInObjective extends Objective {}
