package org.muster.models.capture;

import java.util.List;
import org.muster.hmm.Engine;
import org.muster.models.NaturalValue;
import org.muster.models.Priors;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.capture.CapturePriors;
import org.muster.models.internal.capture.DrawnAbundance;
import org.muster.models.internal.capture.DrawnPaths;
import org.muster.models.internal.capture.LoadedStudy;
import org.muster.models.internal.capture.SizePrior;
import org.muster.models.internal.capture.Study;
import org.muster.models.internal.posterior.MarginalPosterior;
import org.muster.models.internal.posterior.PriorRules;

/** The posterior that every model shares, with what is a capture model's own. */
final class StudyPosterior extends MarginalPosterior implements CapturePosterior {
    private final LoadedStudy term;
    private final Study study;
    private final SizePrior sizePrior;

    private StudyPosterior(LoadedStudy term, Study study, PriorRules rules, CapturePriors own) {
        super(term, study.coefficients(), rules, own.joint());
        this.term = term;
        this.study = study;
        sizePrior = own.size();
    }

    static CapturePosterior load(Study study, Priors priors, Engine engine) {
        PriorRules rules = new PriorRules(priors);
        CapturePriors own = CapturePriors.of(study, rules);
        return new StudyPosterior(LoadedStudy.load(study, own.size(), engine), study, rules, own);
    }

    @Override
    public List<String> formulas() {
        return study.coefficients().formulas();
    }

    @Override
    public List<NaturalValue> naturalValues() {
        return study.designs().naturalValues();
    }

    @Override
    public LatentStates latentStates(List<double[]> draws, long seed) {
        return guard.use(() -> {
            if (draws.isEmpty()) {
                throw new IllegalArgumentException("latent states need at least one draw");
            }
            List<double[]> coefficients = LazyList.of(draws.size(), i -> coefficientsOf(draws.get(i)));
            Study current = term.current().study();
            return LatentStates.of(
                    current,
                    new DrawnPaths(current, sizePrior, coefficients, seed, threads()),
                    DrawnAbundance.of(current, coefficients, seed, threads()));
        });
    }
}
