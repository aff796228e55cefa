package org.muster.cli.flags;

import java.util.Iterator;
import org.muster.data.InputException;
import org.muster.models.internal.registry.Families;
import org.muster.models.internal.spec.ModelFamily;

/** The name of every model, for messages and for a shell to complete. */
public final class ModelNames implements Iterable<String> {
    /** Returns the family that is named before the data file. */
    public static ModelFamily family(String name) {
        if (!Families.names().contains(name)) {
            throw new InputException("There is no model named \"" + name + "\". Name one before the data file: "
                    + String.join(", ", Families.names()) + ".");
        }
        return Families.named(name);
    }

    @Override
    public Iterator<String> iterator() {
        return Families.names().iterator();
    }
}
