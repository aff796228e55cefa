/**
 * Where to compute, which is an {@link org.muster.hmm.Engine}, and what an optimiser or a sampler needs of a model,
 * which is an {@link org.muster.hmm.Objective}. For chains of your own, see {@link org.muster.hmm.batch}.
 *
 * <p>No argument may be null, and no result is. Arrays are not kept, and those returned are the caller's own.
 */
package org.muster.hmm;
