package org.muster.models;

import java.util.List;

/**
 * A parameter along the fitted range of one covariate, with other numeric ones at their means and random effects at 0.
 *
 * @param parameter its name, such as {@code omega}
 * @param meaning what it means in this model, such as {@code survival}
 * @param covariate a variable, in the data's own units
 * @param levels those of the factors, such as {@code habitat = forest}, or an empty string if there are none
 * @param points in rising order of the covariate
 */
public record Curve(String parameter, String meaning, String covariate, String levels, List<Point> points) {
    /**
     * The parameter at one value of the covariate.
     *
     * @param x the covariate, in the data's own units
     * @param value the parameter there
     */
    public record Point(double x, NaturalValue value) {}

    /** Copies the points. */
    public Curve {
        points = List.copyOf(points);
    }
}
