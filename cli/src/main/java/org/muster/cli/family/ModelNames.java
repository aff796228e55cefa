package org.muster.cli.family;

import java.util.Iterator;
import java.util.stream.Stream;

/** The name of every model, for messages and for a shell to complete. */
final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Stream.of(new NMixtureFamily(), new CaptureFamily())
                .flatMap(family -> family.models().stream())
                .iterator();
    }
}
