package org.muster.analysis.internal.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.Provenance;
import org.muster.data.InputException;

/** Refuses two results whose likelihoods are not probabilities of the same observations. */
record Comparability(Candidate first, Candidate second) {
    /** Checks every pair of some results, of which there must be several. */
    static void require(List<Candidate> candidates) {
        if (candidates.size() < 2) {
            throw new InputException("compare needs two fits or more. Save each with muster fit ... ‹out DIR›, and"
                    + " name the folders, as in muster compare constant by-wind.");
        }
        for (int second = 1; second < candidates.size(); second++) {
            for (Candidate first : candidates.subList(0, second)) {
                new Comparability(first, candidates.get(second)).check();
            }
        }
    }

    private void check() {
        if (areOneFile()) {
            throw refusal("they are the same file, whose weight would be counted twice. Name it once.");
        }
        if (first.result().isPosterior() != second.result().isPosterior()) {
            throw refusal((first.result().isPosterior() ? first : second).name() + " is a posterior, which has a WAIC,"
                    + " and the other is a fit, which has an AICc. Use muster fit for all, or muster sample for all.");
        }
        if (!first.result()
                .family()
                .likelihoodClass()
                .equals(second.result().family().likelihoodClass())) {
            throw refusal("one is " + first.result().model() + " and the other "
                    + second.result().model()
                    + ", whose likelihoods explain different parts of the data. Compare fits of one model.");
        }
        if (!first.option("fates").equals(second.option("fates"))) {
            throw refusal("only one has ‹fates›, whose likelihood is added to that of the counts. Give it to both.");
        }
        if (!first.option("population").equals(second.option("population"))) {
            throw refusal("they have different ‹population›, so their likelihoods leave out different constants. Give"
                    + " both the same, and let the formulas say what the populations share.");
        }
        if (!first.option("conditional").equals(second.option("conditional"))) {
            throw refusal("only one has ‹conditional›, whose likelihood leaves out how many animals were caught."
                    + " Give it to both.");
        }
        if (!first.option("drifting").equals(second.option("drifting"))) {
            throw refusal(
                    "they differ in ‹drifting›, whose measurements are part of the likelihood. Give both the same,"
                            + " and leave the covariate out of the formulas of one.");
        }
        if (!hash(first).equals(hash(second))) {
            throw refusal("they were fitted to different observations. " + whyDataDiffer());
        }
        if (first.dependsOnBound() && second.dependsOnBound() && !bound(first).equals(bound(second))) {
            throw refusal("under ‹initial scale› the likelihood depends on K, which is " + bound(first) + " and "
                    + bound(second) + ". Fit both with the same ‹K›.");
        }
    }

    private boolean areOneFile() {
        try {
            return Files.isSameFile(first.result().file(), second.result().file());
        } catch (IOException _) {
            return false; // Both have been read, so one was a pipe.
        }
    }

    private static String hash(Candidate candidate) {
        String hash = candidate.get(Provenance.DATA_HASH).text();
        if (hash.isEmpty()) {
            throw candidate.get(Provenance.DATA_HASH).damaged("is empty");
        }
        return hash;
    }

    private static String bound(Candidate candidate) {
        return Json.show(candidate.get("K").value());
    }

    private String whyDataDiffer() {
        Value counts = first.get("data").get("counts").value();
        Value others = second.get("data").get("counts").value();
        if (counts.equals(others)) {
            return "Fit both to the same data.";
        }
        return "One used " + Json.show(counts) + " counts and the other " + Json.show(others) + ". A count is set aside"
                + " if a covariate in the formula for p is missing, so one file can give two models different data."
                + " Fill in the covariate, or blank those counts in the file, and fit all the models again.";
    }

    private InputException refusal(String cause) {
        return new InputException(first.name() + " and " + second.name() + " cannot be compared: " + cause);
    }
}
