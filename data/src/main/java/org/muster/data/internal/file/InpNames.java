package org.muster.data.internal.file;

import java.util.HashSet;
import java.util.List;
import org.muster.data.InpColumns;
import org.muster.data.InputException;

/**
 * The names of a MARK file's columns, checked.
 *
 * @param groupColumn the name of the variable that tells the groups apart, or empty if there are none
 * @param levels the groups' labels
 * @param covariates the covariates' names
 */
public record InpNames(String groupColumn, List<String> levels, List<String> covariates) implements InpColumns {
    /** One frequency and no covariates. */
    public static final InpNames NONE = new InpNames("", List.of(), List.of());

    /** Trims and checks the names. */
    public InpNames {
        groupColumn = groupColumn.strip();
        levels = distinct("group", levels);
        covariates = distinct("covariate", covariates);
        if (covariates.contains(groupColumn)) {
            throw new InputException(
                    CellText.quote(groupColumn) + " names both the column of groups and a covariate. Rename one.");
        }
    }

    @Override
    public InpColumns withGroups(String column, List<String> levels) {
        if (column.isBlank() || levels.isEmpty()) {
            throw new InputException("The groups' name or their list of labels is empty."
                    + " Give a name, and a label for each column of frequencies, as in sex=Male,Female.");
        }
        return new InpNames(column, levels, covariates);
    }

    @Override
    public InpColumns withCovariates(List<String> names) {
        return new InpNames(groupColumn, levels, names);
    }

    public boolean hasGroups() {
        return !levels.isEmpty();
    }

    public int frequencies() {
        return Math.max(1, levels.size());
    }

    private static List<String> distinct(String kind, List<String> given) {
        List<String> names = given.stream().map(String::strip).toList();
        var seen = new HashSet<String>();
        for (String name : names) {
            if (name.isEmpty()) {
                throw new InputException(
                        "The name of %1$s %2$s is empty. Give every %1$s a name.".formatted(kind, seen.size() + 1));
            }
            if (!seen.add(name)) {
                throw new InputException("Two %ss are named %s. Rename one.".formatted(kind, CellText.quote(name)));
            }
        }
        return names;
    }
}
