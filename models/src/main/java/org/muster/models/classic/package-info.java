/**
 * Estimators, m-arrays and tests of fit in closed form, which need no back end and no search. Start at {@link
 * org.muster.models.classic.Estimator} or {@link org.muster.models.classic.HistorySummary}.
 *
 * <p>Occasions count from 1. Numbers of animals are doubles, since a history's frequency need not be whole. Everything
 * here is immutable. No argument may be null, and no result is.
 */
package org.muster.models.classic;
