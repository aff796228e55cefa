package org.muster.models.internal.formula;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.muster.data.InputException;
import org.muster.models.internal.formula.Token.Kind;

/** Finds the names that formulas and fixes could look up, before there are any data to look in. */
public final class MentionedNames {
    private MentionedNames() {}

    /** Returns a test for being a name in one of these texts. If one is faulty all pass, and parsing says why. */
    public static Predicate<String> in(Collection<String> texts) {
        Set<String> names = new HashSet<>();
        try {
            for (String text : texts) {
                var lexer = new FormulaLexer(new FormulaText("formula", text));
                while (lexer.peek().kind() != Kind.END) {
                    Token token = lexer.take();
                    if (token.kind() == Kind.NAME) {
                        names.add(token.text());
                    }
                }
            }
        } catch (InputException _) {
            return _ -> true;
        }
        return names::contains;
    }
}
