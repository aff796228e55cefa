package org.muster.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.internal.curvature.Identifiability;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.diagnostics.WarningText;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.multistart.StartReport;
import org.muster.inference.internal.optimise.ClassifiedOptimum;
import org.muster.inference.internal.optimise.LocalOptimum;

/** The result of {@link MaximumLikelihood#fit}. It is immutable, and outlives the objective. */
public final class Fit {
    /** An interval that reaches this many standard errors is half as long again as they imply. */
    private static final double UNDERSTATED = 3;

    private final Basis basis;
    private final Covariance covariance;
    private final LocalOptimum optimum;
    private final BoundCheck boundCheck;
    private final Optional<String> boundWarning;
    private final String limit;
    private final int estimableParameters;
    private final int evaluations;
    private final StartReport starts;
    private final List<String> startWarnings;
    private final List<Coefficient> coefficients;

    Fit(Objective objective, ClassifiedOptimum result, BoundCheck boundCheck, StartReport starts) {
        List<String> names = objective.names();
        Identifiability identifiability = result.identifiability();
        this.basis = result.objective().basis();
        this.optimum = result.optimum();
        this.covariance = Covariance.of(optimum.information(), basis, result.region());
        this.boundCheck = boundCheck;
        this.boundWarning = optimum.isLimit() ? Optional.empty() : WarningText.ofBound(boundCheck, objective);
        this.limit = objective.asymptote().map(Asymptote::description).orElse("");
        this.estimableParameters = names.size() - identifiability.ridges();
        this.evaluations = result.objective().evaluations();
        this.starts = starts;
        this.startWarnings = starts.warnings(result.objective(), names, optimum.point());
        double[] estimates = estimates();
        this.coefficients = IntStream.range(0, names.size())
                .mapToObj(i -> {
                    double[] weights = ColumnVector.unit(names.size(), i).toArray();
                    Optional<Covariance.Interval> interval = covariance.interval(weights, estimates[i]);
                    Status status = interval.isPresent()
                            ? Status.ESTIMATED
                            : flag(identifiability.status(result.objective().row(i)));
                    return new Coefficient(names.get(i), estimates[i], interval.filter(_ -> hasErrors()), status);
                })
                .toList();
    }

    /** A coefficient that seems determined at the maximum has no interval only if it varies along a ridge from there. */
    private static Status flag(Status atMaximum) {
        return atMaximum == Status.ESTIMATED ? Status.NOT_IDENTIFIABLE : atMaximum;
    }

    /** Returns whether the search reached a maximum, which may be on a ridge or at a boundary. */
    public boolean converged() {
        return optimum.converged() && boundCheck != BoundCheck.DRIFTING;
    }

    /**
     * Returns whether the objective is highest in the limit of its {@linkplain Objective#asymptote() asymptote}, such as
     * at infinite abundance. The fit has then not {@linkplain #converged() converged}, and the estimates are a point
     * near that limit. Those that have a finite limit have standard errors, and so do such sums of them. The others are
     * {@linkplain Status#BOUNDARY at a boundary}.
     */
    public boolean isAtLimit() {
        return optimum.isLimit();
    }

    /** Returns the objective's value at the estimates. */
    public double logLikelihood() {
        return optimum.point().value();
    }

    /** Returns Akaike's information criterion, counting every coefficient whether or not it is estimable. */
    public double aic() {
        return 2.0 * coefficients.size() - 2 * logLikelihood();
    }

    /**
     * Returns AIC corrected for a small sample. As is usual in capture-recapture, it counts only the {@linkplain
     * #estimableParameters() estimable parameters}. It does not exist unless the sample exceeds them by more than 1.
     */
    public OptionalDouble aicc(double sampleSize) {
        return Akaike.corrected(logLikelihood(), estimableParameters, sampleSize);
    }

    /** Returns a copy of the estimates, in the objective's order. */
    public double[] estimates() {
        return optimum.point().coefficients().toArray();
    }

    /** Returns the coefficients, in the objective's order. */
    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /** Returns the number of coefficients less the dimension of any ridge. One at a boundary counts as estimated. */
    public int estimableParameters() {
        return estimableParameters;
    }

    /** Returns how often the search asked for the objective's value, with or without its gradient. */
    public int evaluations() {
        return evaluations;
    }

    /** Returns from how many starts the maximum was sought. */
    public int starts() {
        return starts.starts();
    }

    /** Returns how many of the {@link #starts()} led to within 0.01 of this log-likelihood. */
    public int agreeingStarts() {
        return starts.agreeing();
    }

    /** Returns the highest other maximum that was found, if it is lower by between 0.01 and 2. */
    public Optional<Rival> rival() {
        return starts.rival()
                .map(point -> new Rival(
                        point.value(),
                        Arrays.stream(point.coefficients().toArray()).boxed().toList()));
    }

    /** Returns whether the bound on the hidden states affects this fit. */
    public BoundCheck boundCheck() {
        return boundCheck;
    }

    /** Returns what is amiss with this fit, and what to do about each thing. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (hasErrors()) {
            namesOf(each -> each.status() == Status.BOUNDARY)
                    .map(this::warningOfBoundary)
                    .ifPresent(warnings::add);
            namesOf(each -> each.status() == Status.NOT_IDENTIFIABLE)
                    .ifPresent(names -> warnings.add("Not identifiable, with no standard error: " + names
                            + ". Other values fit the data equally well, or nearly so: do not interpret these one by one."
                            + " Drop a redundant term, or let levels share a value. Fixing one at a guess would only"
                            + " make the others look precise."));
            namesOf(Fit::isUnderstated)
                    .ifPresent(
                            names -> warnings.add(
                                    "Less certain than the standard error suggests: " + names
                                            + ". The likelihood falls slowly on one side, so report the interval, which allows for that."));
        } else if (boundCheck != BoundCheck.DRIFTING) {
            warnings.add("The search stopped short of a maximum, so there are no standard errors and the estimates"
                    + " should not be used. Try a simpler model, or fix a parameter.");
        }
        warnings.addAll(startWarnings);
        boundWarning.ifPresent(warnings::add);
        return List.copyOf(warnings);
    }

    private String warningOfBoundary(String names) {
        return isAtLimit()
                ? "The likelihood is highest at " + limit
                        + ", and these estimates keep drifting or cease to matter on the way: " + names
                        + ". They have no standard error, so do not report them. Whatever has one is determined even so."
                : "At a boundary, with no standard error: " + names
                        + ". The likelihood is highest in a limit, such as a probability of 0 or 1 or a rate of 0."
                        + " Pool sparse levels, or drop the term.";
    }

    private boolean hasErrors() {
        return converged() || isAtLimit();
    }

    private static boolean isUnderstated(Coefficient coefficient) {
        double estimate = coefficient.estimate();
        return coefficient
                .interval()
                .filter(interval -> Math.max(estimate - interval.lower(), interval.upper() - estimate)
                        > UNDERSTATED * interval.standardError())
                .isPresent();
    }

    private Optional<String> namesOf(Predicate<Coefficient> test) {
        List<String> names =
                coefficients.stream().filter(test).map(Coefficient::name).toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(WarningText.listed(names));
    }

    /**
     * Returns the standard error of Σ weights[i] × coefficient[i], if the fit converged or is at a limit, and the
     * data determine that sum.
     * They may do so even when they do not determine its terms. For the delta method, pass a function's gradient
     * at the estimates, or better, ask the {@link #covariance} for its interval, which follows a curved ridge.
     *
     * @throws IllegalArgumentException unless there is one finite weight for each coefficient
     */
    public OptionalDouble standardError(double[] weights) {
        Covariance.requireWeights(weights, coefficients.size());
        return hasErrors() ? covariance.standardError(weights) : OptionalDouble.empty();
    }

    /** Returns the coefficients' covariance, if the fit converged or is at a limit. */
    public Optional<Covariance> covariance() {
        return hasErrors() ? Optional.of(covariance) : Optional.empty();
    }

    /** Returns the log-likelihood and AIC, and then a line for each coefficient and each warning. */
    @Override
    public String toString() {
        var text = new StringJoiner("\n");
        String state = converged() ? "converged" : isAtLimit() ? "highest at " + limit : "not converged";
        text.add(String.format(Locale.ROOT, "Log-likelihood %.4f, AIC %.2f, %s", logLikelihood(), aic(), state));
        coefficients.forEach(coefficient -> text.add(coefficient.toString()));
        warnings().forEach(text::add);
        return text.toString();
    }

    Basis basis() {
        return basis;
    }

    ObservedInformation information() {
        return optimum.information();
    }
}
