package org.muster.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.fit.StatesView;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.saved.SavedFit;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.data.InputException;
import org.muster.models.Coding;

/**
 * The coefficients that {@code --at} gives.
 *
 * @param source what messages call them
 * @param fit the saved fit that they are from, if any
 */
public record GivenCoefficients(
        String source, List<Value.Field> given, @Nullable SavedFit fit) {
    public static final String HELP =
            "The coefficients by name, on the link scale: a JSON object, a file that holds one, or a saved fit or its folder.";

    public static final GivenCoefficients NONE = new GivenCoefficients("--at is needed", List.of(), null);

    private static final String EXPECTED =
            " Give a saved fit, or an object such as '{\"lambda:(Intercept)\": 1.3, \"p:wind\": -0.4}'.";

    /** Reads JSON, or the file of it that the argument names, or the fit in the folder that it names. */
    public static GivenCoefficients read(@Nullable String argument) {
        if (argument == null) {
            return NONE;
        }
        boolean inline = argument.isBlank() || "{[".indexOf(argument.strip().charAt(0)) >= 0;
        String source = inline ? "--at" : "--at " + argument;
        Value json;
        try (InputStream in =
                inline ? new ByteArrayInputStream(argument.getBytes(UTF_8)) : Files.newInputStream(file(argument))) {
            json = Json.read(in);
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            String near = place == null ? "" : " near line " + place.getLineNr() + ", column " + place.getColumnNr();
            throw new InputException(source + " is not valid JSON" + near + "." + EXPECTED, e);
        } catch (IOException e) {
            throw new InputException(source + " cannot be read (" + IoFailure.reason(e) + ")." + EXPECTED, e);
        }
        if (!(json instanceof Value.Fields object)) {
            throw new InputException(source + " does not name its coefficients." + EXPECTED);
        }
        Value.Fields given = object.get(StatesView.FIT) instanceof Value.Fields inner ? inner : object;
        if (!SavedFit.resembles(given)) {
            return new GivenCoefficients(source, object.fields(), null);
        }
        var fit = new SavedFit(given, source);
        return new GivenCoefficients(source, fit.estimates(), fit);
    }

    private static Path file(String argument) {
        Path path = Path.of(argument);
        if (Files.isDirectory(path) && !Files.exists(path.resolve(SavedResult.FIT_FILE))) {
            throw new InputException(
                    "--at " + argument + " is a folder that holds no " + SavedResult.FIT_FILE + "." + EXPECTED);
        }
        return Files.isDirectory(path) ? path.resolve(SavedResult.FIT_FILE) : path;
    }

    /** Returns a saved fit's levels and scaling, for each parameter to which these formulas give the fit's own. */
    List<Coding> codings(List<String> formulas) {
        // A word that is no formula at all gets a better message when the model is built.
        List<String> wellMeant =
                formulas.stream().filter(formula -> formula.contains("~")).toList();
        List<Coding> saved = fit == null ? List.of() : fit.codings();
        return saved.stream().filter(coding -> coding.suits(wellMeant)).toList();
    }

    /**
     * Returns the value of each of a model's coefficients.
     *
     * @throws InputException unless each has one number, and nothing else is given
     */
    public double[] valuesFor(DescribedModel model) {
        List<String> names = model.model().coefficientNames();
        return names.stream().mapToDouble(byName(names, true)::get).toArray();
    }

    /**
     * Returns the values of those of a model's coefficients that are given. A saved fit may be of another model, and
     * gives those that the two share.
     *
     * @throws InputException unless each has one number, and there is no other name or they are a saved fit's
     */
    public Map<String, Double> startingValuesFor(DescribedModel model) {
        List<String> names = model.model().coefficientNames();
        List<Value.Field> shared =
                given.stream().filter(field -> names.contains(field.name())).toList();
        return (fit == null || shared.isEmpty() ? this : new GivenCoefficients(source, shared, fit))
                .byName(names, false);
    }

    private Map<String, Double> byName(List<String> names, boolean needsAll) {
        Map<String, Double> values = new HashMap<>();
        Set<String> known = Set.copyOf(names);
        Set<String> missing = new LinkedHashSet<>(names);
        Set<String> unknown = new LinkedHashSet<>();
        Set<String> repeated = new LinkedHashSet<>();
        Set<String> notNumbers = new LinkedHashSet<>();
        for (Value.Field field : given) {
            boolean isFirst = missing.remove(field.name());
            switch (field.value()) {
                case Value _ when !isFirst -> (known.contains(field.name()) ? repeated : unknown).add(field.name());
                case Value.Whole(long number) -> values.put(field.name(), (double) number);
                case Value.Real(double number) -> values.put(field.name(), number);
                default -> notNumbers.add(field.name());
            }
        }
        String faults = line("Not in the model", unknown)
                + line("Given twice", repeated)
                + line("Not a finite number", notNumbers)
                + (given.isEmpty() || !needsAll ? "" : line("Missing", missing));
        if (!faults.isEmpty() || (needsAll && !missing.isEmpty())) {
            throw new InputException(
                    source + ": give one number for " + (needsAll ? "each" : "any") + " of the model's coefficients"
                            + (fit == null ? "." : ". A saved fit needs the formulas and flags that it was made with.")
                            + faults
                            + line("The model has", names.isEmpty() ? List.of("none") : names));
        }
        return values;
    }

    private static String line(String label, Collection<String> names) {
        return names.isEmpty() ? "" : "\n  " + label + ": " + String.join(", ", names);
    }

    /** Returns the reasons to doubt that these coefficients suit a model. */
    public List<String> warningsFor(DescribedModel model) {
        if (fit == null) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>();
        List<String> differences = fit.differencesFrom(model.description());
        if (!differences.isEmpty()) {
            warnings.add(source + " was fitted with other settings: " + String.join("; ", differences)
                    + ". This call's are used. Repeat the fit's, unless you mean to change them.");
        }
        if (fit.wasScaledByOtherData(model.overview())) {
            warnings.add(source + " was fitted to other data, and scale() takes its mean and standard deviation from"
                    + " this call's, so the coefficients change their meaning. Fit again, since fits now keep their"
                    + " scaling.");
        }
        if (fit.isInfinite()) {
            warnings.add(SavedFit.warningOfInfinite(source));
        } else if (!fit.converged()) {
            warnings.add(source + " is a fit that did not converge, so do not rely on what follows from it.");
        }
        return warnings;
    }

    /** Returns whether they are from a fit at infinite abundance. */
    public boolean isInfinite() {
        return fit != null && fit.isInfinite();
    }
}
