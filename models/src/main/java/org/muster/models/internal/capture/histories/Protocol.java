package org.muster.models.internal.capture.histories;

/** How marked animals are met, which settles how their histories are written and what an m-array of them holds. */
public enum Protocol {
    /** One character for each occasion, and any code is a capture. */
    CAPTURES,
    /** One character for each occasion, which is the stratum. */
    STRATA,
    /** The same, but U is a capture whose stratum is unknown. */
    UNCERTAIN_STRATA,
    /** This and the rest have two for each occasion: a live capture, and then what the following interval gave. */
    RECAPTURES_AND_RECOVERIES,
    /** The same, with live resightings between the occasions. */
    RECAPTURES_AND_RESIGHTINGS,
    /** Animals are caught only to be marked, and may then be found dead. */
    RECOVERIES,
    /** The same, with live resightings. */
    RESIGHTINGS,
    /** In each interval in which an animal is followed, it is seen to survive or to die. */
    KNOWN_FATES;

    public boolean hasStrata() {
        return this == STRATA || this == UNCERTAIN_STRATA;
    }

    public boolean isLiveAndDead() {
        return this != CAPTURES && !hasStrata();
    }

    public boolean isMarkedOnce() {
        return this == RECOVERIES || this == RESIGHTINGS;
    }

    public boolean hasResightings() {
        return this == RECAPTURES_AND_RESIGHTINGS || this == RESIGHTINGS;
    }
}
