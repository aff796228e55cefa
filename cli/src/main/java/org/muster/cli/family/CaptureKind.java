package org.muster.cli.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.muster.data.Histories;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Emigration;
import org.muster.models.capture.Family;

/** One of the capture models, as a call names it and a report describes it. */
record CaptureKind(Family family) {
    static final List<String> NAMES =
            Arrays.stream(Family.values()).map(Keyword::of).toList();

    static CaptureKind named(String name) {
        return new CaptureKind(Keyword.parse("MODEL", name, Family.values()));
    }

    CaptureModel.Builder builder(Histories histories) {
        return CaptureModel.of(family, histories);
    }

    boolean hasPopulations() {
        return family == Family.JS || family == Family.CLOSED || family == Family.ROBUST;
    }

    /** Returns the emigration of a call that names none, which a saved fit has to record. */
    Optional<Emigration> usualEmigration() {
        return switch (family) {
            case BARKER, ROBUST -> Optional.of(Emigration.RANDOM);
            case BURNHAM -> Optional.of(Emigration.PERMANENT);
            case CJS, MULTISTATE, MULTIEVENT, JS, KNOWN_FATE, CLOSED, SEBER, BROWNIE, TAG_RESIGHT -> Optional.empty();
        };
    }

    String title() {
        String meaning = switch (family) {
            case CJS -> "Cormack-Jolly-Seber";
            case MULTISTATE -> "survival and movement between strata";
            case MULTIEVENT -> "strata that may go unrecorded";
            case JS -> "Jolly-Seber with a super-population";
            case BARKER -> "captures, recoveries and resightings";
            case BURNHAM -> "captures and recoveries";
            case KNOWN_FATE -> "survival of animals that were followed";
            case CLOSED -> "closed population";
            case ROBUST -> "Pollock's robust design";
            case SEBER -> "tag returns in Seber's form";
            case BROWNIE -> "tag returns in Brownie's form";
            case TAG_RESIGHT -> "resightings of animals that were caught once";
        };
        return Keyword.of(family) + ": " + meaning;
    }
}
