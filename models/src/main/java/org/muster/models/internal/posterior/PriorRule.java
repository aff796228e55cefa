package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.muster.models.internal.formula.FormulaText;
import org.muster.models.internal.formula.RNumberFormat;

/** A distribution for the quantities whose names fit a pattern, such as {@code p:*=normal(0, 2)}. */
record PriorRule(FormulaText source, String pattern, PriorDistribution distribution) {
    private static final Pattern CALL = Pattern.compile("(\\w++)\\s*+(?:\\(([^()]*+)\\))?");
    private static final String LOCATION = "location";

    /** How each distribution is written. Every argument but a location must be positive. */
    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state, and the lists are unmodifiable.
    private enum Form {
        NORMAL(a -> new PriorDistribution.Normal(a[0], a[1]), LOCATION, "scale"),
        LOGISTIC(a -> new PriorDistribution.Logistic(a[0], a[1]), LOCATION, "scale"),
        STUDENT_T(a -> new PriorDistribution.StudentT(a[0], a[1], a[2]), "df", LOCATION, "scale"),
        FLAT(_ -> new PriorDistribution.Flat()),
        HALF_NORMAL(a -> new PriorDistribution.HalfNormal(a[0]), "scale"),
        EXPONENTIAL(a -> new PriorDistribution.Exponential(a[0]), "rate"),
        INV_GAMMA(a -> new PriorDistribution.InverseGamma(a[0], a[1]), "shape", "scale"),
        DIRICHLET(a -> new PriorDistribution.Dirichlet(a[0]), "concentration"),
        RECIPROCAL(_ -> new PriorDistribution.Reciprocal());

        private final Function<double[], PriorDistribution> maker;
        private final List<String> arguments;

        Form(Function<double[], PriorDistribution> maker, String... arguments) {
            this.maker = maker;
            this.arguments = List.of(arguments);
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        String usage() {
            return arguments.isEmpty() ? word() : word() + "(" + String.join(", ", arguments) + ")";
        }
    }

    static PriorRule parse(String text) {
        FormulaText source = new FormulaText("prior", text);
        // A coefficient's name may have an equals sign, and a distribution has none.
        int equals = text.lastIndexOf('=');
        Matcher call = CALL.matcher(text.substring(equals + 1).strip());
        if (equals < 0 || text.substring(0, equals).isBlank() || !call.matches()) {
            throw source.error("expected a pattern, \"=\" and a law, as in 'p:*=normal(0, 2)'.");
        }
        Form form = Arrays.stream(Form.values())
                .filter(each -> each.word().equals(call.group(1)))
                .findFirst()
                .orElseThrow(() -> source.error("there is no law \"" + call.group(1) + "\". The laws are "
                        + Arrays.stream(Form.values()).map(Form::usage).collect(Collectors.joining(", ")) + "."));
        String inside = call.group(2) == null ? "" : call.group(2);
        return new PriorRule(
                source, text.substring(0, equals).strip(), form.maker.apply(arguments(form, inside, source)));
    }

    private static double[] arguments(Form form, String inside, FormulaText source) {
        String[] words = inside.isBlank() ? new String[0] : inside.split(",", -1);
        if (words.length != form.arguments.size()) {
            throw source.error("this is the wrong number of arguments. Write " + form.usage() + ".");
        }
        double[] numbers = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            String name = form.arguments.get(i);
            numbers[i] = RNumberFormat.parse(words[i].strip());
            if (!Double.isFinite(numbers[i])) {
                throw source.error("the " + name + ", \"" + words[i].strip() + "\", is not a finite number.");
            }
            if (numbers[i] <= 0 && !name.equals(LOCATION)) {
                throw source.error("the " + name + " must be above 0.");
            }
        }
        return numbers;
    }

    /** Returns whether a whole name fits the pattern. Taking each piece as early as possible needs no backtracking. */
    boolean matches(String name) {
        String[] pieces = pattern.split("\\*", -1);
        if (pieces.length == 1 || !name.startsWith(pieces[0])) {
            return name.equals(pattern);
        }
        int from = pieces[0].length();
        for (int i = 1; i < pieces.length - 1; i++) {
            int found = name.indexOf(pieces[i], from);
            if (found < 0) {
                return false;
            }
            from = found + pieces[i].length();
        }
        return name.substring(from).endsWith(pieces[pieces.length - 1]);
    }
}
