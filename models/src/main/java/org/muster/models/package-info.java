/**
 * What all models have in common. Build one with {@link org.muster.models.nmix.NMixture} or {@link
 * org.muster.models.capture.CaptureModel}, and load it as a {@link org.muster.models.Likelihood} to fit or a {@link
 * org.muster.models.Posterior} to sample.
 *
 * <p>Coefficients are on the scales of their links, in the covariates' own units, and in the order of {@link
 * org.muster.models.Model#coefficientNames()}. A likelihood refuses an array of the wrong length. A
 * fault in the data, a formula or an option is an {@link org.muster.data.InputException}, whose message is ready to
 * show to a user.
 *
 * <p>Models, and all that they return other than a likelihood or a posterior, are immutable and safe to share between
 * threads. No argument may be null, and no result is. Arrays are not kept, and those returned are the caller's own.
 */
package org.muster.models;
