package example.engine;

import java.util.Locale;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;

/** Evaluates one chain of two steps, which is short enough to do on paper. */
public final class Main {
    public static void main(String[] args) {
        var builder = HmmBatch.withStates(2);
        var initial = builder.initial();
        var moves = builder.transition((from, to) -> true);
        var signs = builder.emission(2);
        builder.add(initial, moves, signs, 0, 1);
        var batch = builder.build();
        var values = batch.newValues()
                .set(initial, new double[] {0.5, 0.5})
                .set(moves, new double[][] {{0.7, 0.3}, {0.4, 0.6}})
                .set(signs, new double[][] {{0.9, 0.1}, {0.2, 0.8}});
        var gradient = batch.newValues();

        try (var evaluator = batch.load(Engine.fastest())) {
            double likelihood = Math.exp(evaluator.logLikelihood(values, gradient));
            IO.println("back end " + evaluator.engine().backend());
            System.out.printf(Locale.ROOT, "likelihood %.8f%n", likelihood);
            System.out.printf(Locale.ROOT, "slope %.8f%n", gradient.get(moves, 0, 1));
        }
    }
}
