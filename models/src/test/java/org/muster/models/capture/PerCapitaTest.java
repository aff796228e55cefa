package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.logLikelihood;
import static org.muster.models.capture.Evaluations.naturalValue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Birth rates give the likelihood of the entry that they imply, which is worked out here on paper. */
class PerCapitaTest {
    private static final double[] NONE = {};

    private final Folder folder;

    PerCapitaTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private CaptureModel.Builder model(String rows) {
        return folder.model(Family.JS, "ch,freq " + rows).fix("p=0.4", "f0=7");
    }

    private CaptureModel.Builder plain() {
        return model("110,3 011,-1 001,4 101,2 010,1").intervals(2, 1).fix("Phi=0.8");
    }

    /** One founder has 0.5 young, and N is then 0.64 + 0.5, of which a quarter is 0.285. */
    @Test
    void birthsFollowExpectedAbundance() {
        CaptureModel rates =
                plain().perCapita().fix("f[time==1]=0.5", "f[time==3]=0.25").build();
        CaptureModel shares = plain().fix("pent[time==3]=" + 0.5 / 1.785, "pent[time==4]=" + 0.285 / 1.785)
                .build();
        assertThat(logLikelihood(rates, NONE)).isCloseTo(logLikelihood(shares, NONE), within(1e-11));
    }

    @Test
    void noBirthsLeaveOnlyTheFounders() {
        CaptureModel rates = plain().perCapita().fix("f=0").build();
        assertThat(logLikelihood(rates, NONE))
                .isCloseTo(logLikelihood(plain().fix("pent=0").build(), NONE), within(1e-11));
    }

    @Test
    void abundanceGrowsBySurvivalAndBirths() {
        CaptureModel model =
                model("110,3 011,1 001,4").perCapita().fix("Phi=0.8", "f=0.3").build();
        double[] sizes = model.populationValues().stream()
                .map(PopulationValue::value)
                .filter(value -> value.parameter().equals("abundance"))
                .mapToDouble(value -> naturalValue(value, NONE))
                .toArray();
        double founders = 15 / (1 + 0.3 + 0.33);
        assertThat(sizes).containsExactly(new double[] {founders, 1.1 * founders, 1.21 * founders}, within(1e-10));
    }

    /**
     * Founders (0.75, 0.25) have young (0.15, 0.15). Their survivors (0.375, 0.125) move to (0.3125, 0.1875), so N is
     * (0.4625, 0.3375), whose young are (0.0925, 0.2025).
     */
    @Test
    void youngAreBornInTheirParentsStratum() {
        String rows = "AB0,2 0AA,1 B0A,1 00B,3";
        String[] common = {"Phi=0.5", "Psi[stratum=='A']=0.2", "Psi[stratum=='B']=0.1"};
        CaptureModel rates = model(rows)
                .perCapita()
                .fix(common)
                .fix("pi=0.25", "f[stratum=='A']=0.2", "f[stratum=='B']=0.6")
                .build();
        double all = 1.595;
        CaptureModel shares = model(rows)
                .fix(common)
                .fix(
                        "pent[time==1]=" + 0.25 / all,
                        "pent[time==2]=" + 0.15 / all,
                        "pent[time==3 & stratum=='A']=" + 0.0925 / all,
                        "pent[time==3 & stratum=='B']=" + 0.2025 / all)
                .build();
        assertThat(logLikelihood(rates, NONE)).isCloseTo(logLikelihood(shares, NONE), within(1e-11));
    }
}
