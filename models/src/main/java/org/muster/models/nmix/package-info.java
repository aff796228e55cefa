/**
 * N-mixture models of repeated counts of unmarked animals. Start at {@link org.muster.models.nmix.NMixture}. The
 * conventions of {@link org.muster.models} hold here too.
 */
package org.muster.models.nmix;
