package org.muster.models.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.hmm.Basis;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.Coding;
import org.muster.models.internal.formula.Frame;
import org.muster.models.internal.formula.Scope;

/**
 * A parameter's coefficients, and the sparse design matrix that takes them to its linear predictor.
 *
 * <p>The columns are those of R's {@code model.matrix} on the rows that are not fixed, except that columns of zeros are
 * dropped and that a factor with one level has no contrast. Any random effects follow them. A design keeps no reference
 * to its frame.
 */
public final class Design {
    /** The most coefficients that one parameter may have, not counting random effects. */
    public static final int MAX_COEFFICIENTS = 2_000;

    private final Blueprint blueprint;
    private final Coding coding;
    private final BitSet free;

    /** The free rows that are {@linkplain Frame#isTypical typical}. */
    private final BitSet ordinary;

    private final Predictor fixedPart;
    private final Predictor predictor;
    private final List<String> warnings;
    private final Map<String, String> lookalikes;
    private final List<Typical> typical;
    private final boolean hasNumericCovariates;
    private @Nullable ColumnSums sums;
    private @Nullable Orthogonalisation orthogonalisation;

    private Design(Parameter parameter, Scope scope, int first) {
        FixedRows fixed = FixedRows.of(parameter, scope, Faults.THROWN, Faults.THROWN);
        this.free = fixed.free();
        this.ordinary = typicalAmong(free, scope.frame());
        Covariates.checkPresent(parameter.formula(), scope, free, Faults.THROWN);
        Coding given = parameter.coding();
        Blueprint restored = given == null ? null : Blueprint.restore(parameter, given, first);
        Coder coder = restored == null ? Coder.learn(parameter.formula(), scope, free, true) : restored.coder;
        Covariates values = coder.read(scope, free, Faults.THROWN);
        this.blueprint = restored == null
                ? Blueprint.learn(parameter, coder, values, scope, free, first)
                : restored.measuredIn(scope, free);
        this.coding = given == null ? blueprint.coding(Extent.of(parameter, scope, ordinary)) : given;
        this.fixedPart = new Assembly(scope.frame(), fixed, coder.source(), Faults.THROWN)
                .predictor(blueprint.columns, values, first);
        this.predictor = blueprint.plusEffects(fixedPart, scope, free, Faults.THROWN);
        TypicalPoints points = new TypicalPoints(coder, blueprint.columns, values, scope, free);
        this.typical = points.points();
        this.hasNumericCovariates = points.usesMeans();
        this.lookalikes = Lookalikes.in(coder.terms().needed(), scope, free);
        List<String> found = new ArrayList<>(fixed.warnings());
        if (free.isEmpty() && !coder.terms().needed().isEmpty()) {
            String why = fixed.anyFixed() ? " is fixed everywhere" : " plays no part in the likelihood of these data";
            found.add(parameter.name() + why + ", so " + coder.source() + " has no effect.");
        }
        effects().forEach(effect -> effect.warning().ifPresent(found::add));
        this.warnings = List.copyOf(found);
    }

    private static BitSet typicalAmong(BitSet free, Frame frame) {
        BitSet typical = new BitSet();
        free.stream().filter(frame::isTypical).forEach(typical::set);
        return typical.isEmpty() || typical.equals(free) ? free : typical;
    }

    private Design(Design whole) {
        blueprint = whole.blueprint.keeping(List.of());
        coding = whole.coding;
        free = whole.free;
        ordinary = whole.ordinary;
        fixedPart = whole.fixedPart;
        predictor = whole.fixedPart;
        warnings = whole.warnings;
        lookalikes = whole.lookalikes;
        typical = whole.typical;
        hasNumericCovariates = whole.hasNumericCovariates;
    }

    /**
     * Learns a design from the rows of a frame that are not fixed. If there are none, it has no coefficients. A
     * parameter that has a coding keeps that one's coefficients, levels and scaling, whatever the rows.
     *
     * @param firstCoefficient where this parameter's coefficients start among the model's
     * @throws InputException if a variable is unknown, or if a row lacks a value or has one that is not finite
     */
    public static Design of(Parameter parameter, Frame frame, int firstCoefficient) {
        return new Design(parameter, parameter.scope(frame), firstCoefficient);
    }

    /** Returns the coefficients' names, such as {@code lambda:habitatmeadow:elev}, and then the random effects'. */
    public List<String> names() {
        return blueprint.names();
    }

    /** Returns the number of coefficients, random effects included. */
    public int size() {
        return blueprint.size();
    }

    public List<RandomEffect> effects() {
        return blueprint.effects;
    }

    Coding coding() {
        return coding;
    }

    boolean hasFreeRows() {
        return !free.isEmpty() || sums().ranges.rows > 0;
    }

    /** Returns this design with every random effect at 0. It reads none of their variables. */
    public Design withoutEffects() {
        return blueprint.coder.terms().effects().isEmpty() ? this : new Design(this);
    }

    /** Returns what the coefficients other than random effects would be if the covariates were centred. */
    public Centring centring() {
        return new Centring(blueprint.columns, blueprint.coder.levels().keySet(), sums());
    }

    /** Returns the sums over its typical free rows. */
    public synchronized ColumnSums sums() {
        if (sums == null) {
            sums = new ColumnSums(
                    fixedPart,
                    ordinary,
                    blueprint.firstCoefficient,
                    blueprint.columns.names().size());
        }
        return sums;
    }

    /** Takes the sums of rows that are held elsewhere as its own. It must have no rows, and not have been used. */
    public synchronized void standFor(ColumnSums elsewhere) {
        sums = elsewhere;
    }

    /** Returns the predictor for the frame that this design was learnt from. A fixed row has only its offset. */
    public Predictor predictor() {
        return predictor;
    }

    /**
     * Returns the predictor for other rows, with the same coefficients, fixes, levels and scaling.
     *
     * @throws InputException if a variable is unknown, or if any row is {@link #unpredictable}
     */
    public Predictor predictor(Frame other) {
        return blueprint.predictor(other);
    }

    /** Returns the rows that have no predictor, as {@link Blueprint#unpredictable} does. */
    public BitSet unpredictable(Frame other) {
        return blueprint.unpredictable(other);
    }

    /** Returns the rows of a frame that no fix holds in. */
    public BitSet freeRows(Frame other) {
        return blueprint.freeRows(other);
    }

    /** Returns, by a variable's name, a warning of its levels that differ only by case or spaces. */
    Map<String, String> lookalikes() {
        return lookalikes;
    }

    /** Returns a sentence for each fix that has no effect, and for a formula whose rows are all fixed. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Returns this parameter's block B for {@link Basis#ofBlocks}, such that BᵀXᵀXB/n = I over the n typical free rows.
     * B is upper triangular and invertible: where a column of X is aliased with earlier ones, that of XB is 0 instead.
     * Random effects have no part in it.
     */
    public double[][] basis() {
        return orthogonalisation().basis();
    }

    /**
     * Returns the coefficients that bring the free rows' predictor, with its offsets, nearest to a finite constant. Its
     * random effects are 0.
     */
    public double[] coefficientsFor(double eta) {
        return Arrays.copyOf(orthogonalisation().coefficientsFor(eta), size());
    }

    private synchronized Orthogonalisation orthogonalisation() {
        if (orthogonalisation == null) {
            int size = blueprint.columns.names().size();
            orthogonalisation =
                    new Orthogonalisation(sums(), IntStream.range(0, size).toArray(), size);
        }
        return orthogonalisation;
    }

    /**
     * Returns points at which to report the parameter, with each numeric variable at its mean over the free rows. There
     * is one for each combination of levels that occurs or, if that makes more than 24, one that averages the rows.
     */
    public List<Typical> typical() {
        return typical;
    }

    /** Returns whether the {@link #typical} points hold some variable at its mean, in a term or in an offset. */
    public boolean hasNumericCovariates() {
        return hasNumericCovariates;
    }
}
