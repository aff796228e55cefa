/**
 * Data for the models, checked and immutable, so that threads may share them. Start at {@link org.muster.data.Counts}
 * or {@link org.muster.data.Histories}. A fault is an {@link org.muster.data.InputException} that names its place.
 */
package org.muster.data;
