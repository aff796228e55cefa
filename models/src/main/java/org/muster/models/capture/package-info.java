/**
 * Models of marked animals' histories. Start at {@link org.muster.models.capture.CaptureModel}, with one {@link
 * org.muster.models.capture.Family}. The conventions of {@link org.muster.models} hold here too.
 */
package org.muster.models.capture;
