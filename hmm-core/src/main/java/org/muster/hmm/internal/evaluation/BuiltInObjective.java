package org.muster.hmm.internal.evaluation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.muster.hmm.Objective;

/**
 * One of Muster's own objectives. Its gradient is tested, its basis suits it and it states its bound, so fits and
 * samplers spare it the checks that a caller's objective gets.
 */
public interface BuiltInObjective extends Objective {
    /** Marks an exported class instead, since callers could not name this interface among its supertypes. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Exported {}

    static boolean isBuiltIn(Objective objective) {
        return objective instanceof BuiltInObjective || objective.getClass().isAnnotationPresent(Exported.class);
    }
}
