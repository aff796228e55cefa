package org.muster.models;

import java.util.List;
import org.muster.data.Dataset;
import org.muster.data.InputException;
import org.muster.hmm.Engine;

/**
 * A model applied to data, ready to be loaded into a back end. Immutable, so threads may share it. The caller closes
 * each likelihood and posterior that it loads.
 *
 * <p>Like the other interfaces of this module, it is for callers to use and not to implement, so it may gain methods.
 */
public interface Model {
    /** Returns the choices that made it, with each option that has a default set. */
    Specification specification();

    /** Returns its counts or histories, and then any fates or occasions. A model of simulated counts has none. */
    List<Dataset> data();

    /** Returns the coefficients' names, such as {@code p:(Intercept)}, in the order that all arrays use. */
    List<String> coefficientNames();

    /** Returns the formula of each parameter that has coefficients, defaults included. */
    List<String> formulas();

    /** Returns the points at which the parameters are worth reporting on their natural scales. */
    List<NaturalValue> naturalValues();

    /** Returns what the user should know about how the data were used, such as rows that were set aside. */
    List<String> warnings();

    /** Returns the levels and scaling of each parameter that has coefficients. */
    List<Coding> codings();

    /** Returns its parameters at any covariates, as functions of its coefficients. */
    Predictions predictions();

    /**
     * Returns a SHA-256 of the observations that the likelihood uses, whatever their order, their covariates and the
     * form of their file. Likelihoods can be compared only if it is the same.
     */
    String dataHash();

    /** Returns the sample size for AICc. Each model says what it counts. */
    double sampleSize();

    /** Returns new data drawn from this model at these coefficients. The same seed gives the same data. */
    Simulation simulate(double[] coefficients, long seed);

    /** Returns how far the data lie from what these coefficients lead one to expect. */
    Discrepancy discrepancy(double[] coefficients);

    /** Returns the discrepancies at a draw of its {@link Posterior}, of the data and of others simulated from it. */
    PredictiveCheck predictiveCheck(double[] draw, long seed);

    /**
     * Loads the data into the fastest back end here. If that is a slow fallback, logs a warning that says why, to the
     * {@link System.Logger} named {@code org.muster}.
     *
     * @throws InputException if the model has random effects, which only a {@link #posterior()} allows for
     */
    Likelihood likelihood();

    /**
     * Loads the data into a back end.
     *
     * @throws InputException if the model has random effects, which only a {@link #posterior()} allows for
     * @throws org.muster.hmm.TooLargeException if there is too little memory
     * @throws org.muster.hmm.DeviceException if a device fails
     */
    Likelihood likelihood(Engine engine);

    /** Returns the posterior under the default priors, in the back end that {@link #likelihood()} would choose. */
    Posterior posterior();

    /**
     * Loads the data into a back end, and joins them with priors.
     *
     * @throws InputException if one of the priors' rules applies to nothing in this model
     * @throws org.muster.hmm.TooLargeException if there is too little memory
     * @throws org.muster.hmm.DeviceException if a device fails
     */
    Posterior posterior(Priors priors, Engine engine);
}
