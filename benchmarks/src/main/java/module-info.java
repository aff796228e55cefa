import org.jspecify.annotations.NullMarked;

/** JMH benchmarks of the hot loop, and checks that take too long for tests. */
@NullMarked
module org.muster.benchmarks {
    requires static org.jspecify;
    requires commons.math3;
    requires jdk.incubator.vector;
    requires jmh.core;
    requires org.apache.commons.numbers.combinatorics;
    requires org.apache.commons.statistics.distribution;
    requires org.apache.commons.statistics.inference;
    requires org.muster.inference;
    requires org.muster.models;
    requires org.muster.simd;
}
