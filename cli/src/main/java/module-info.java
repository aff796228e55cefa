import org.jspecify.annotations.NullMarked;

/** The {@code muster} command. */
@NullMarked
module org.muster.cli {
    requires static transitive org.jspecify;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires jdk.management;
    requires org.muster.report;

    opens org.muster.cli to
            info.picocli;
    opens org.muster.cli.flags to
            info.picocli;
}
