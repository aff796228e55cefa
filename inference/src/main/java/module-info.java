import org.jspecify.annotations.NullMarked;

/** Maximum likelihood and posterior sampling for any objective. */
@NullMarked
@SuppressWarnings("requires-transitive-automatic") // Commons Math 3 has no descriptor, and its adapter names its types.
module org.muster.inference {
    requires static transitive org.jspecify;
    requires transitive commons.math3;
    requires transitive org.muster.hmm;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.numbers.rootfinder;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.statistics.descriptive;
    requires org.apache.commons.statistics.distribution;
    requires org.apache.commons.statistics.ranking;

    exports org.muster.inference;
}
