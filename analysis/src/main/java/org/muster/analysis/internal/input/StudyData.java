package org.muster.analysis.internal.input;

import java.util.List;
import java.util.Optional;
import org.muster.data.Dataset;

/** A study's counts or histories, and then any fates or occasions, with the files that they came from. */
public record StudyData(List<Dataset> datasets, DataFiles files) {
    /** Takes data that a caller has read. */
    public static StudyData of(List<Dataset> datasets) {
        return new StudyData(datasets, DataFiles.of(datasets));
    }

    public <D extends Dataset> Optional<D> find(Class<D> type) {
        return datasets.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Returns the warnings of their readers. */
    public List<String> warnings() {
        return datasets.stream().flatMap(data -> data.warnings().stream()).toList();
    }
}
