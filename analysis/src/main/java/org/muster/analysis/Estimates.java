package org.muster.analysis;

import java.util.List;

/** Values that follow from an {@link Estimation}. */
public interface Estimates extends Result {
    /** Returns them in the order of the rows of the result's one table. */
    List<Estimate> estimates();
}
