package org.muster.analysis.internal.predict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.analysis.Estimate;
import org.muster.analysis.Estimates;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.estimate.NamedEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.data.internal.Origin;
import org.muster.models.Predictions;

/** A saved result's parameters at the rows of a sheet. */
public final class PredictionView extends AbstractPrediction implements Estimates {
    public static final String FILE = "predictions.csv";

    private static final String PERIOD = "period";
    private static final String YEAR = "year";

    private final List<PredictedParameter> predicted = new ArrayList<>();
    private final Map<String, String> leftOut = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** Predicts the parameters that are asked for or, if none is, all that the sheet serves for. */
    public PredictionView(SavedResult result, Sheet sheet, List<String> asked) {
        super(result, Origin.of(sheet).file().stream().toList());

        warn(sheet.warnings());
        Predictions model = SavedPredictions.of(result);
        CoefficientEstimates estimates = result.estimates();
        if (has(sheet, YEAR) && !has(sheet, PERIOD) && fitReads(YEAR) && fitReads(PERIOD)) {
            warn(List.of("There is no column period, so year serves for both. If they differed in the fit's data, as"
                    + " when a year has several periods, add a column period."));
        }
        if (asked.isEmpty()) {
            model.parameters().forEach(name -> model.whyNot(name, sheet).ifPresent(why -> leftOut.put(name, why)));
        }
        List<String> names = (asked.isEmpty() ? model.parameters() : asked)
                .stream().distinct().filter(name -> !leftOut.containsKey(name)).toList();
        List<String> faults = new ArrayList<>(reasons());
        for (String name : names) {
            Predictions.Result values = model.at(name, sheet);
            if (!values.values().isEmpty()) {
                predicted.add(PredictedParameter.of(values, estimates));
                notes.addAll(values.notes());
            } else if (asked.isEmpty()) {
                faults.addAll(values.warnings());
            } else {
                throw new InputException(String.join(" ", values.warnings()));
            }
            warn(values.warnings());
        }
        if (predicted.isEmpty()) {
            throw new InputException("Nothing can be predicted from the columns " + String.join(", ", sheet.columns())
                    + "." + faults.stream().map(fault -> "\n  " + fault).collect(Collectors.joining()));
        }
        warn(reasons());
    }

    private static boolean has(Sheet sheet, String column) {
        return sheet.columns().stream().anyMatch(column::equalsIgnoreCase);
    }

    private boolean fitReads(String variable) {
        return result.codings().stream()
                .flatMap(coding -> Stream.concat(coding.ranges().keySet().stream(), coding.levels().keySet().stream()))
                .anyMatch(name -> name.equalsIgnoreCase(variable) || name.equalsIgnoreCase("factor(" + variable + ")"));
    }

    private List<String> reasons() {
        return leftOut.entrySet().stream()
                .map(each -> each.getKey() + " is left out: " + each.getValue() + ".")
                .toList();
    }

    @Override
    public List<String> text() {
        List<List<String>> sections = new ArrayList<>(List.of(result.heading()));
        predicted.forEach(parameter -> sections.add(parameter.text()));
        sections.add(notes.stream().distinct().toList());
        return ResultView.sections(sections);
    }

    @Override
    public Value.Fields json() {

        return headingJson()
                .with("predictions", PredictionTable.of(predicted).asList())
                .with("leftOut", Value.object(leftOut, Value.Message::new))
                .with("notes", Value.messages(notes.stream().distinct().toList()))
                .with("warnings", Value.messages(warnings()));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, PredictionTable.of(predicted)));
    }

    @Override
    public List<Estimate> estimates() {
        return predicted.stream()
                .flatMap(parameter -> parameter.rows().stream()
                        .<Estimate>map(row -> new NamedEstimate(
                                row.point().parameter(),
                                NamedEstimate.levels(parameter.inputs(), row.point()::cell),
                                row.estimate())))
                .toList();
    }
}
