package org.muster.models.internal.capture;

/**
 * Some animals that were caught, and that all had the same chance λ of it.
 *
 * @param neverCaught the chain whose likelihood is 1 − λ
 * @param anyCapture the chain whose likelihood is λ
 */
record Catch(double animals, int neverCaught, int anyCapture) {
    /** Returns how many others each of them stands for, (1 − λ) / λ, given each chain's log-likelihood. */
    double odds(double[] byChain) {
        return Math.exp(byChain[neverCaught] - byChain[anyCapture]);
    }

    Catch plus(Catch alike) {
        return new Catch(animals + alike.animals, neverCaught, anyCapture);
    }
}
