package org.muster.models;

/**
 * The discrepancies, at one draw from a posterior, of the real data and of data simulated from that draw.
 *
 * @param observed that of the real data
 * @param simulated that of the simulated data
 */
public record PredictiveCheck(Discrepancy observed, Discrepancy simulated) {}
