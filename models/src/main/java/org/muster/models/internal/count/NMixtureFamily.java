package org.muster.models.internal.count;

import java.util.List;
import org.muster.data.Counts;
import org.muster.data.Dataset;
import org.muster.data.Fates;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.Specification;
import org.muster.models.internal.spec.Keyword;
import org.muster.models.internal.spec.ModelFamily;
import org.muster.models.internal.spec.ModelOption;
import org.muster.models.internal.spec.ModelOption.Kind;
import org.muster.models.nmix.ChainStart;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.Initial;
import org.muster.models.nmix.NMixture;
import org.muster.models.nmix.NMixturePredictions;

/** The open N-mixture model of repeated counts, as an entry in the registry of families. */
public final class NMixtureFamily implements ModelFamily {
    public static final String NAME = "nmix";

    public static final ModelOption DYNAMICS = ModelOption.ofWords(
            "dynamics", Dynamics.values(), "constant (default), notrend, autoreg, trend, ricker or gompertz.");
    public static final ModelOption FATES = ModelOption.of(
            "fates",
            Kind.DATA,
            "FILE",
            "Known fates of marked animals, which share omega: a CSV file with id, period and alive.");
    public static final ModelOption IMMIGRATION = ModelOption.of(
            "immigration", Kind.SWITCH, "", "Add immigrants (iota) to autoreg, trend, ricker or gompertz.");
    public static final ModelOption INITIAL = ModelOption.ofWords(
            "initial", Initial.values(), "Initial abundance: poisson (default), negbin, zip or scale.");
    public static final ModelOption BOUND = ModelOption.of(
            "K", Kind.WHOLE, "N", "The most animals that a site can hold. Without it there is no limit.");
    public static final ModelOption START = ModelOption.ofWords(
            "start", ChainStart.values(), "A site starts in the first period of the study (default) or of the site.");

    static Dynamics dynamics(Specification specification) {
        return DYNAMICS.constantIn(specification, Dynamics.values()).orElse(Dynamics.CONSTANT);
    }

    static Initial initial(Specification specification) {
        return INITIAL.constantIn(specification, Initial.values()).orElse(Initial.POISSON);
    }

    static ChainStart start(Specification specification) {
        return START.constantIn(specification, ChainStart.values()).orElse(ChainStart.STUDY);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String title() {
        return "N-mixture model";
    }

    @Override
    public String study() {
        return "repeated counts";
    }

    @Override
    public Class<Counts> dataType() {
        return Counts.class;
    }

    @Override
    public AbundanceKind abundance() {
        return AbundanceKind.AT_SITES;
    }

    @Override
    public boolean hasStrata() {
        return false;
    }

    @Override
    public List<ModelOption> options() {
        return List.of(DYNAMICS, FATES, IMMIGRATION, INITIAL, BOUND, START);
    }

    /** Returns the specification with each option that has a default set. A model's own specification is such a one. */
    public Specification withDefaults(Specification specification) {
        return specification
                .with(DYNAMICS.name(), dynamics(specification))
                .with(FATES.name(), FATES.isSetIn(specification))
                .with(IMMIGRATION.name(), IMMIGRATION.isSetIn(specification))
                .with(INITIAL.name(), initial(specification))
                .with(START.name(), start(specification));
    }

    @Override
    public List<ModelOption> storedOptions(Specification specification) {
        return List.of(DYNAMICS, IMMIGRATION, INITIAL, START, FATES, BOUND);
    }

    @Override
    public String describe(Specification specification) {
        return NAME + ": " + Keyword.of(dynamics(specification)) + " dynamics"
                + (IMMIGRATION.isSetIn(specification) ? " with immigration, " : ", ")
                + Keyword.of(initial(specification)) + " initial abundance"
                + (start(specification) == ChainStart.SITE ? " in each site's first period" : "");
    }

    @Override
    public NMixture build(Specification specification, List<Dataset> data, List<Coding> codings, boolean isDesign) {
        if (data.isEmpty() || !(data.getFirst() instanceof Counts counts)) {
            throw new InputException(NAME + " is a model of repeated counts. Give it Counts, and then any Fates.");
        }
        NMixture.Builder builder = NMixture.of(counts)
                .formulas(specification.formulas().toArray(String[]::new))
                .fix(specification.fixes().toArray(String[]::new))
                .dynamics(dynamics(specification))
                .immigration(IMMIGRATION.isSetIn(specification))
                .initial(initial(specification))
                .start(start(specification))
                .codings(codings);
        BOUND.wholeIn(specification).ifPresent(builder::bound);
        if (data.size() == 2 && data.getLast() instanceof Fates fates) {
            builder.fates(fates);
        } else if (data.size() > 1) {
            throw new InputException(
                    NAME + " takes nothing after its Counts but one set of Fates. Leave the rest out.");
        }
        return (isDesign ? builder.asDesign() : builder).build();
    }

    @Override
    public Predictions predictions(
            Specification specification, List<Coding> codings, int occasions, List<String> strata) {
        return NMixturePredictions.of(dynamics(specification), codings, specification.fixes());
    }
}
