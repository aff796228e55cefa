package org.muster.models.internal.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.muster.data.InputException;

/** The words by which options and stored results name the constants of an enum. */
public final class Keyword {
    private Keyword() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> all(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Keyword::of).toList();
    }

    /** Returns the constant that a word names in any case, or says that the subject cannot be that word. */
    public static <E extends Enum<E>> E parse(String subject, String word, E[] constants) {
        return constants[indexOf(subject, word, all(constants))];
    }

    static int indexOf(String subject, String word, List<String> words) {
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(
                    subject + " cannot be \"" + word + "\". Choose one of " + String.join(", ", words) + ".");
        }
        return index;
    }
}
