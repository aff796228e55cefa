package org.muster.benchmarks.calibration;

import static org.muster.benchmarks.calibration.Experiment.quantityOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.data.Histories;
import org.muster.data.Occasions;
import org.muster.hmm.Engine;
import org.muster.inference.Draws;
import org.muster.models.Priors;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.CapturePosterior;
import org.muster.models.capture.Family;
import org.muster.models.capture.PopulationDraws;

/** The hierarchical multistate Jolly-Seber model of two populations, which share the effect of one covariate. */
final class PopulationExperiment implements Experiment {
    private static final double[] FLOW = {-1, 0.5, 1, -0.5, 0};
    private static final String ERRORS = " ~ flow + (1|gr(river:time:stratum, by = river))";

    private static final Priors PRIORS = Priors.defaults()
            .with(
                    "*=normal(0,0.5)",
                    "Phi:(Intercept)=normal(1,0.5)",
                    "*=half_normal(" + SimulatedPopulation.DEVIATION_SCALE + ")",
                    "Psi=dirichlet(" + SimulatedPopulation.CONCENTRATION + ")",
                    "pent=dirichlet(" + SimulatedPopulation.CONCENTRATION + ")",
                    "N=reciprocal");

    @Override
    public List<RankedQuantity> run(RandomVariates random, Path file) throws IOException {
        double[] survival = {random.normal(1, 0.5), random.normal(0, 0.5)};
        double[] capture = {random.normal(0, 0.5), random.normal(0, 0.5)};
        List<SimulatedPopulation> rivers = Stream.of("east", "west")
                .map(name -> new SimulatedPopulation(name, random, logits(survival), logits(capture)))
                .toList();
        try (CapturePosterior posterior =
                model(rivers, file).posterior(PRIORS, Engine.fastest().withThreads(1))) {
            Draws draws = Experiment.sampler(random).sample(posterior);
            List<RankedQuantity> quantities = new ArrayList<>(List.of(
                    quantityOf(draws, "Phi:(Intercept)", survival[0]),
                    quantityOf(draws, "Phi:flow", survival[1]),
                    quantityOf(draws, "p:(Intercept)", capture[0]),
                    quantityOf(draws, "p:flow", capture[1])));
            List<PopulationDraws> numbers = posterior
                    .latentStates(Experiment.kept(draws), random.seed())
                    .populations();
            rivers.forEach(river -> quantities.addAll(quantities(river, draws, numbers)));
            return quantities;
        }
    }

    private static double[] logits(double[] line) {
        return Arrays.stream(FLOW).map(flow -> line[0] + line[1] * flow).toArray();
    }

    private static CaptureModel model(List<SimulatedPopulation> rivers, Path file) throws IOException {
        String flows = Arrays.stream(FLOW).mapToObj(Double::toString).collect(Collectors.joining("\n", "flow\n", "\n"));
        Occasions occasions = Occasions.read(Files.writeString(file, flows));
        String rows = rivers.stream().map(river -> river.rows).collect(Collectors.joining("", "ch,river\n", ""));
        return CaptureModel.of(Family.JS, Histories.read(Files.writeString(file, rows)))
                .population("river")
                .occasions(occasions)
                .formulas(
                        "Phi" + ERRORS,
                        "p" + ERRORS,
                        "Psi ~ -1 + river:stratum:tostratum",
                        "pent ~ -1 + river:time:stratum")
                .build();
    }

    private static List<RankedQuantity> quantities(
            SimulatedPopulation river, Draws draws, List<PopulationDraws> numbers) {
        String name = river.name;
        return List.of(
                quantityOf(draws, "Phi:sd(river:time:stratum)[" + name + "]", river.survivalDeviation),
                quantityOf(draws, "p:sd(river:time:stratum)[" + name + "]", river.captureDeviation),
                quantityOf(
                        draws,
                        "Psi:river" + name + ":stratumA:tostratumB",
                        Math.log(river.moves[0][1] / river.moves[0][0])),
                quantityOf(draws, "pent:river" + name + ":time2:stratumB", Math.log(river.entry[3] / river.entry[0])),
                new RankedQuantity(
                        "N of " + name, river.size, find(numbers, "N", name, OptionalDouble.empty(), Optional.empty())),
                new RankedQuantity(
                        "abundance of " + name + " in A at 3",
                        river.alive[2][0],
                        find(numbers, "abundance", name, OptionalDouble.of(3), Optional.of("A"))));
    }

    private static List<Double> find(
            List<PopulationDraws> all, String quantity, String river, OptionalDouble time, Optional<String> stratum) {
        return all.stream()
                .filter(each ->
                        each.quantity().equals(quantity) && each.population().equals(river))
                .filter(each -> each.time().equals(time) && each.stratum().equals(stratum))
                .findFirst()
                .orElseThrow()
                .values();
    }
}
