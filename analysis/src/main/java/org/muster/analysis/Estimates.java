package org.muster.analysis;

import java.util.List;

/** Values that follow from an {@link Estimation}. */
public interface Estimates extends Result {
    /** Returns them in the order of the rows of the result's first table, which also says what each is of. */
    List<Estimate> estimates();
}
