package org.muster.analysis.internal.simulate;

import static org.muster.analysis.internal.text.Numerals.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.PowerStudy;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.replicates.Refitter;
import org.muster.analysis.internal.replicates.Replicate;
import org.muster.analysis.internal.replicates.Replicates;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.analysis.internal.simulate.EstimatorPerformance.ReplicateEstimate;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.inference.BoundCheck;
import org.muster.inference.Fit;
import org.muster.models.Likelihood;
import org.muster.models.Model;

/** Fits to many simulated data sets, compared with the truth. */
public final class PowerView extends AbstractResult implements PowerStudy {
    private static final String JSON_FILE = "power.json";
    private static final String SUMMARY_FILE = "power.csv";
    private static final String REPLICATES_FILE = "replicates.csv";

    public static final List<String> FILES = List.of(JSON_FILE, SUMMARY_FILE, REPLICATES_FILE);

    private record Refit(List<ReplicateEstimate> trials, boolean boundIsTooSmall, List<String> warnings) {
        boolean lacksAnInterval() {
            return !trials.stream().allMatch(ReplicateEstimate::hasInterval);
        }
    }

    private record Row(Replicate<Refit> replicate, int target) {
        Value figure(Function<IntervalEstimate, Value> cell) {
            return of(trial -> cell.apply(trial.estimate()));
        }

        Value of(Function<ReplicateEstimate, Value> cell) {
            Optional<ReplicateEstimate> trial = replicate.result().map(refit -> refit.trials.get(target));
            return trial.map(cell).orElse(Value.ABSENT);
        }
    }

    private final Scenario scenario;
    private final long seed;
    private final List<Estimand> targets;
    private final Replicates<Refit> replicates;
    private final List<EstimatorPerformance> performances;

    private PowerView(Scenario scenario, Replicator replicator, int size) {
        super(scenario.inputs());
        this.scenario = scenario;
        seed = replicator.seed();
        targets = Estimand.of(scenario);
        var refitter = Refitter.like(() -> scenario.simulate(seed).model(), scenario.truth(seed), replicator.engine());
        replicates = replicator.run("Simulating and fitting", size, (_, own, engine) -> refit(refitter, own, engine));
        performances =
                IntStream.range(0, targets.size()).mapToObj(this::performance).toList();
        warn(review());
    }

    /**
     * Simulates and fits so many data sets.
     *
     * @param early hears the warnings that are known before the work, and may be a reason not to wait for it
     */
    public static PowerView of(Scenario scenario, Replicator replicator, int size, Consumer<List<String>> early) {
        Replicator.requireCount(size, 1);
        // A model that cannot be fitted at all is refused once, rather than in every replicate.
        try (Likelihood likelihood = scenario.built().model().likelihood(replicator.engine())) {
            early.accept(Stream.concat(likelihood.engine().fallbackReason().stream(), scenario.warnings().stream())
                    .toList());
        } catch (InputException e) {
            throw new InputException(
                    "‹fit› uses maximum likelihood, which this model does not allow. " + e.getMessage(), e);
        }
        return new PowerView(scenario, replicator, size);
    }

    @Override
    public List<Performance> performance() {
        return List.copyOf(performances);
    }

    private Refit refit(Refitter refitter, long own, Engine engine) {
        double[] truth = scenario.truth(own);
        Model simulated = scenario.simulate(own).model();
        Fit fit = refitter.refit(simulated, truth, engine);
        return new Refit(
                targets.stream()
                        .map(target -> new ReplicateEstimate(target.truth(truth), target.estimate(simulated, fit)))
                        .toList(),
                fit.boundCheck() == BoundCheck.TOO_SMALL,
                simulated.warnings().stream()
                        .filter(warning -> !scenario.warnings().contains(warning))
                        .toList());
    }

    private double truth(Replicate<Refit> replicate, int target) {
        return targets.get(target).truth(scenario.truth(replicate.seed()));
    }

    private EstimatorPerformance performance(int target) {
        return new EstimatorPerformance(
                targets.get(target),
                replicates.all().stream()
                        .mapToDouble(each -> truth(each, target))
                        .toArray(),
                replicates.results().stream()
                        .map(refit -> refit.trials.get(target))
                        .toList());
    }

    private int fitsWhere(Predicate<Refit> test) {
        return (int) replicates.results().stream().filter(test).count();
    }

    @Override
    public List<String> text() {
        List<String> head = scenario.heading(seed);
        head.add(Overview.line("Replicates", replicates.all().size() + "; " + replicates.failuresText()));
        List<String> notes = new ArrayList<>(List.of(
                "Coverage is the share of 95% intervals that hold the truth, ± its Monte Carlo standard error.",
                "Power is the share of all replicates whose interval excludes 0."));
        if (targets.stream().anyMatch(Estimand.Size.class::isInstance)) {
            notes.add(
                    "N is the number of animals, caught or not. It stands for f0, whose truth differs between data sets.");
        }
        return ResultView.sections(
                targets.isEmpty() ? List.of(head) : List.of(head, EstimatorPerformance.text(performances), notes));
    }

    @Override
    public Value.Fields json() {
        return scenario.json(seed)
                .with("replicates", Value.of(replicates.all().size()))
                .with("failures", replicates.failuresJson())
                .with("coefficients", EstimatorPerformance.table(performances).byFirstColumn())
                .with("warnings", Value.messages(warnings()));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(
                OutputFile.json(JSON_FILE, json()),
                OutputFile.csv(SUMMARY_FILE, EstimatorPerformance.table(performances)),
                OutputFile.csv(REPLICATES_FILE, trials()));
    }

    private OutputTable<?> trials() {
        List<Row> rows = replicates.all().stream()
                .flatMap(each -> IntStream.range(0, targets.size()).mapToObj(i -> new Row(each, i)))
                .toList();
        return new OutputTable<>(rows)
                .column("replicate", row -> Value.of(row.replicate.index() + 1L))
                .column("seed", row -> Value.of(row.replicate.seed()))
                .column("fit", row -> Value.of(row.replicate.status()))
                .column("coefficient", row -> Value.of(targets.get(row.target).name()))
                .column("truth", row -> Value.of(truth(row.replicate, row.target)))
                .column("estimate", row -> row.figure(each -> Value.of(each.value())))
                .column("se", row -> row.figure(each -> Value.of(each.standardError())))
                .column("lower", row -> row.figure(each -> Value.of(each.lower())))
                .column("upper", row -> row.figure(each -> Value.of(each.upper())))
                .column(
                        "covers",
                        row -> row.of(trial -> trial.hasInterval() ? Value.of(trial.covers()) : Value.ABSENT));
    }

    private List<String> review() {
        List<String> warnings = new ArrayList<>(scenario.warnings());
        warnings.addAll(replicates.warnings());
        int warned = fitsWhere(refit -> !refit.warnings.isEmpty());
        replicates.results().stream()
                .flatMap(refit -> refit.warnings.stream())
                .findFirst()
                .ifPresent(first -> warnings.add(count(warned, "data set") + " had a warning. The first: " + first));
        int incomplete = fitsWhere(Refit::lacksAnInterval);
        if (incomplete > 0) {
            warnings.add("In " + count(incomplete, "fit") + ", a coefficient was at a boundary or not identifiable."
                    + " Its mean, bias and coverage leave those fits out, and so may flatter the design.");
        }
        int cramped = fitsWhere(Refit::boundIsTooSmall);
        if (cramped > 0) {
            warnings.add("K or the grid was too small for " + count(cramped, "fit")
                    + ", which biases the estimates. Raise it, or leave it out.");
        }
        return warnings;
    }

    @Override
    public boolean converged() {
        return replicates.failed() < replicates.all().size();
    }
}
