/**
 * What an analyst does with a model: fit or sample it, save and open the result, predict, check the fit, simulate and
 * compare. Start at {@link org.muster.analysis.Analysis}. Every result holds the numbers that the {@code muster} command
 * gives, and is saved in the same files.
 *
 * <p>A fault in the data, the model or a saved file is an {@link org.muster.data.InputException}, whose message is ready to
 * show. Messages put the name of an option between marks, as in ‹K›. Results are immutable, hold no threads or device
 * memory, and may be shared between threads. The interfaces are for callers to use and not to implement, so they may gain
 * methods.
 */
package org.muster.analysis;
