import org.jspecify.annotations.NullMarked;

/** Pages and figures. No other module uses the chart library. */
@NullMarked
module org.muster.report {
    requires static transitive org.jspecify;
    requires transitive org.muster.analysis;
    requires java.desktop;
    requires org.apache.xmlgraphics.batik.awt.util;
    requires org.apache.xmlgraphics.batik.svggen;
    requires org.jfree.jfreechart;
    requires org.jsoup;

    exports org.muster.report;
    exports org.muster.report.internal to
            org.muster.cli;
    exports org.muster.report.internal.bench to
            org.muster.cli;
    exports org.muster.report.internal.plot to
            org.muster.cli;
    exports org.muster.report.internal.result to
            org.muster.cli;
}
