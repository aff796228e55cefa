package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.data.InputException;

/** The families of capture histories. A new one needs a line here, and nothing else outside its own file. */
public final class CaptureFamilies {
    public static final List<CaptureFamily> ALL = List.of(
            Multistate.CJS,
            Multistate.FAMILY,
            Multievent.FAMILY,
            JollySeber.FAMILY,
            Barker.FAMILY,
            Barker.BURNHAM,
            KnownFate.FAMILY,
            ClosedPopulation.FAMILY,
            RobustDesign.FAMILY,
            Barker.SEBER,
            Brownie.FAMILY,
            Barker.TAG_RESIGHT);

    private CaptureFamilies() {}

    public static CaptureFamily named(String name) {
        return ALL.stream()
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(name + " is not a model of capture histories."));
    }
}
