package org.muster.data.internal.raw;

import java.util.List;

/** Tells how well a row would do as the header of a kind of file. */
@FunctionalInterface
public interface HeaderScore {
    /** Returns 1 if these headings have all that is needed, 0 if they have none of it, or a share between. */
    double of(List<String> headings);
}
