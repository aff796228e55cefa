/**
 * Fits an {@link org.muster.hmm.Objective}, or samples from it. Start at {@link org.muster.inference.MaximumLikelihood}
 * or {@link org.muster.inference.Sampler}. {@link org.muster.inference.FunctionObjective} makes an objective of your
 * own function, and {@link org.muster.inference.CommonsMath} lends one to another optimiser.
 *
 * <p>A search or a run has the use of its objective until it returns, and never closes it. To cancel one, interrupt the
 * thread that called it. It throws a {@link java.util.concurrent.CancellationException} once the evaluations in hand
 * are done, and leaves the thread interrupted and the objective fit for use.
 *
 * <p>Results are immutable, and outlive the objective.
 * No argument may be null, and no result is. Arrays are not kept, and those returned are the caller's own.
 */
package org.muster.inference;
