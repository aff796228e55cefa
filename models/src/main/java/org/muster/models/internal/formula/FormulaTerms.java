package org.muster.models.internal.formula;

import java.util.List;
import java.util.stream.Stream;

/**
 * A formula's right side, multiplied out. A covariate is whatever the formula's own operators leave whole, such as
 * {@code elev} or {@code log(area + 1)}.
 *
 * @param products each term's covariates, in R's order of both; the intercept is the empty product, and comes first
 * @param offsets the arguments of {@code offset()}
 * @param mentioned every covariate, even one that is in no term, in order of first appearance
 * @param effects the random effects, which have no part in the other three
 */
public record FormulaTerms(
        List<List<Expression>> products,
        List<Expression> offsets,
        List<Expression> mentioned,
        List<RandomEffectTerm> effects) {
    /** Returns whether there is an intercept. */
    public boolean hasIntercept() {
        return products.contains(List.of());
    }

    /** Returns the covariates that are in some term, in order of first appearance. */
    public List<Expression> covariates() {
        return mentioned.stream()
                .filter(covariate -> products.stream().anyMatch(product -> product.contains(covariate)))
                .toList();
    }

    /** Returns the covariates, the offsets and what the effects read: everything that needs a value in a row. */
    public List<Expression> inputs() {
        return Stream.of(
                        covariates().stream(),
                        offsets.stream(),
                        effects.stream().flatMap(RandomEffectTerm::inputs))
                .flatMap(part -> part)
                .toList();
    }
}
