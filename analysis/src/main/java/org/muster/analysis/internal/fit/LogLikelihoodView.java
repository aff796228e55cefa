package org.muster.analysis.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.output.CombinedView;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.states.HistoryTables;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.data.InputException;

/** The log-likelihood and its gradient at one point. */
public record LogLikelihoodView(
        Overview overview, double logLikelihood, List<Slope> gradient, ResultView details, List<String> warnings)
        implements ResultView {
    public static final String FILE = "loglik.json";

    private static final int DECIMALS = 6;

    /** What may be asked for besides the value and the gradient. */
    public enum Detail {
        HESSIAN(DerivativeTables.HESSIAN_FILE),
        POINTWISE(DerivativeTables.POINTWISE_FILE),
        HISTORIES(HistoryTables.PROBABILITIES_FILE);

        public final String file;

        Detail(String file) {
            this.file = file;
        }

        private ResultView at(LoadedModel model, double[] coefficients) {
            return switch (this) {
                case HESSIAN -> DerivativeTables.hessian(model.likelihood(), coefficients);
                case POINTWISE -> DerivativeTables.pointwise(model.likelihood(), coefficients);
                case HISTORIES -> model.histories(coefficients);
            };
        }
    }

    public record Slope(String coefficient, double at, double derivative) {}

    /** Evaluates a model at some coefficients, of which there may be warnings. */
    public static LogLikelihoodView of(
            LoadedModel model, double[] at, List<String> ofCoefficients, List<Detail> wanted) {
        List<String> names = model.likelihood().names();
        List<String> warnings = new ArrayList<>(model.warnings());
        warnings.addAll(ofCoefficients);
        model.settleAt(at).ifPresent(warnings::add);
        double[] derivatives = new double[at.length];
        double value = model.likelihood().valueAndGradient(at, derivatives);
        if (!Double.isFinite(value)) {
            String fault = Double.isNaN(value)
                    ? "These coefficients imply numbers too large for the log-likelihood to be computed."
                    : "The data have probability 0 at these coefficients, so the log-likelihood is minus infinity.";
            throw new InputException(
                    fault + " Check their size: they are on the link scale (log or logit), and multiply"
                            + " the covariates in the file's own units.");
        }
        List<Slope> gradient = IntStream.range(0, at.length)
                .mapToObj(i -> new Slope(names.get(i), at[i], derivatives[i]))
                .toList();
        var details = new CombinedView(
                wanted.stream().map(detail -> detail.at(model, at)).toList());
        return new LogLikelihoodView(model.overview(), value, gradient, details, warnings);
    }

    @Override
    public List<String> text() {
        List<String> head = new ArrayList<>(overview.text());
        head.add(Overview.line("Log-likelihood", Numerals.fixed(logLikelihood, DECIMALS)));
        return ResultView.sections(List.of(head, gradient.isEmpty() ? List.of() : gradientText(), details.text()));
    }

    private List<String> gradientText() {
        return new TextTable<>(gradient)
                .words("Coefficient", Slope::coefficient)
                .numbers("Value", slope -> Numerals.significant(slope.at()))
                .numbers("Gradient", slope -> Numerals.significant(slope.derivative()))
                .lines();
    }

    @Override
    public Value.Fields json() {
        List<Value.Field> derivatives = gradient.stream()
                .map(slope -> new Value.Field(slope.coefficient(), Value.of(slope.derivative())))
                .toList();
        return Value.Fields.NONE
                .with("logLik", Value.of(logLikelihood))
                .with("gradient", new Value.Fields(derivatives))
                .with(overview.json())
                .with("warnings", Value.messages(warnings))
                .with(details.json());
    }

    @Override
    public List<OutputFile> files() {
        List<OutputFile> files = new ArrayList<>(details.files());
        files.add(OutputFile.json(FILE, json()));
        return files;
    }
}
