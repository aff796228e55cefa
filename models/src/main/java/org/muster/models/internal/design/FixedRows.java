package org.muster.models.internal.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.Scope;

/**
 * A frame's rows, shared out between a parameter's fixes and its formula. A row whose condition is undecided is in
 * neither part.
 *
 * @param claims one for each fix, the last fix first
 * @param free the rows that are left to the formula
 */
record FixedRows(List<Claim> claims, BitSet free) {
    /** The rows in which a fix wins, and its value on the scale of the predictor. */
    record Claim(Fix fix, double offset, BitSet rows) {}

    /**
     * Applies the fixes from the last to the first, so that no condition is read in a row that is already settled.
     *
     * @param missing takes the rows where a condition is undecided for want of a value
     * @param undefined takes those where it is undecided although it has its values
     */
    static FixedRows of(Parameter parameter, Scope scope, Faults missing, Faults undefined) {
        BitSet free = new BitSet();
        free.set(0, scope.frame().rows());
        List<Claim> claims = new ArrayList<>();
        for (Fix fix : parameter.fixes().reversed()) {
            Variable.Numbers holds = fix.holds(scope);
            BitSet claimed = new BitSet();
            BitSet undecided = new BitSet();
            for (int row = free.nextSetBit(0); row >= 0; row = free.nextSetBit(row + 1)) {
                double truth = holds.at(row);
                if (truth != 0) {
                    (truth == 1 ? claimed : undecided).set(row);
                }
            }
            free.andNot(claimed);
            free.andNot(undecided);
            Covariates.screenMissing(List.of(fix.condition()), scope, undecided, missing);
            undefined.screen(
                    undecided,
                    _ -> false,
                    row -> scope.frame().place(row) + ": the condition of " + fix.source()
                            + " is undefined here, as it compares something that is not a number.");
            claims.add(new Claim(fix, parameter.link().apply(fix.value()), claimed));
        }
        return new FixedRows(claims, free);
    }

    boolean anyFixed() {
        return claims.stream().anyMatch(claim -> !claim.rows().isEmpty());
    }

    void writeOffsets(double[] offsets) {
        claims.forEach(claim -> claim.rows().stream().forEach(row -> offsets[row] = claim.offset()));
    }

    /** Returns a warning for each fix that has no effect, in the order of the fixes. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        String proviso = "";
        for (Claim claim : claims) {
            if (claim.rows().isEmpty()) {
                warnings.addFirst("The fix '" + claim.fix() + "' matches no row" + proviso + ", so it has no effect.");
            } else {
                proviso = " that a later fix leaves free";
            }
        }
        return warnings;
    }
}
