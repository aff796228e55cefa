/**
 * Your own hidden Markov models, on any back end. Start at {@link org.muster.hmm.batch.HmmBatch}, or for counts of
 * animals at {@link org.muster.hmm.batch.CountBatch}.
 *
 * <p>States, symbols, rows, columns and chains count from 0. Values are probabilities or densities, and log-likelihoods
 * are natural logarithms.
 * No argument may be null, and no result is. Arrays are not kept, and those returned are the caller's own, apart
 * from those of {@link org.muster.hmm.batch.CountValues}.
 */
package org.muster.hmm.batch;
