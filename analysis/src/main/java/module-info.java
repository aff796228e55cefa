import org.jspecify.annotations.NullMarked;

/** What an analyst does with a model. The command and the report are built on it. */
@NullMarked
module org.muster.analysis {
    requires static transitive org.jspecify;
    requires transitive org.muster.inference;
    requires transitive org.muster.models;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.statistics.descriptive;
    requires org.apache.commons.statistics.distribution;

    exports org.muster.analysis;
    exports org.muster.analysis.internal to
            org.muster.report;
    exports org.muster.analysis.internal.compare to
            org.muster.cli;
    exports org.muster.analysis.internal.draws to
            org.muster.cli;
    exports org.muster.analysis.internal.estimate to
            org.muster.report;
    exports org.muster.analysis.internal.fit to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.gof to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.input to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.json to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.model to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.output to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.predict to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.replicates to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.sample to
            org.muster.cli;
    exports org.muster.analysis.internal.saved to
            org.muster.report,
            org.muster.cli;
    exports org.muster.analysis.internal.simulate to
            org.muster.cli;
    exports org.muster.analysis.internal.states to
            org.muster.cli;
    exports org.muster.analysis.internal.summary to
            org.muster.cli;
    exports org.muster.analysis.internal.text to
            org.muster.report,
            org.muster.cli;
}
