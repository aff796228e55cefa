package org.muster.report.internal.plot;

import java.util.List;

/**
 * Points that belong together, from left to right.
 *
 * @param name for the key, or empty if it needs none
 */
public record Series(String name, List<Point> points) {}
