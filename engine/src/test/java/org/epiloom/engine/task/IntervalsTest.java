package org.epiloom.engine.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.engine.trajectory.DailyCases;
import org.junit.jupiter.api.Test;

class IntervalsTest {

    private static final Setting SETTING = new DailyCases(1, List.of(0.1, 0.3, 0.5, 0.7, 0.9), 2);

    private static Forecast.Builder fit(double point) {
        return Forecast.of("all")
                .points(point)
                .effort(3, 40)
                .estimate(new Estimate("beta", 1, "at its bound"))
                .estimate(new Estimate("fixed", 9, ""))
                .finding("R0", 2)
                .curve("cases", new double[] {1})
                .band("cases", 0.1, new double[] {0})
                .curve("I", new double[] {5});
    }

    private static Forecast.Builder spread() {
        return Forecast.of("all").quantiles(new double[][] {{60, 70, 80, 90, 100}});
    }

    private static double[] around(double point) {
        return Intervals.merge(fit(point).build(), spread().build(), SETTING).quantiles(1);
    }

    @Test
    void thePointBecomesTheMedianAndNoQuantileIsPiledOnIt() {
        assertThat(around(85)).containsExactly(60, 70, 85, 90, 100);
        assertThat(around(200)).containsExactly(60, 70, 200, 210, 220);
        assertThat(around(40)).containsExactly(30, 35, 40, 90, 100);
    }

    @Test
    void aPosteriorReplacesTheFit() {
        Forecast outcome = Forecast.of("all")
                .finding("cases_averted", new Finding.Quantity(5, 4, 6))
                .build();
        Forecast merged = Intervals.merge(
                fit(200).whatIf("masks", fit(1).finding("cases_averted", 9).build())
                        .build(),
                spread().points(80)
                        .status(Forecast.Status.NOT_CONVERGED)
                        .estimate(new Estimate("beta", 0.5, 0.4, 0.6, ""))
                        .finding("R0", new Finding.Quantity(3, 2.5, 3.5))
                        .curve("cases", new double[] {2})
                        .band("cases", 0.025, new double[] {1})
                        .draws("beta", new double[][] {{0.4, 0.6}})
                        .samples(new double[][] {{61}, {99}})
                        .whatIf("masks", outcome)
                        .build(),
                SETTING);
        assertThat(merged.point(1)).isEqualTo(80);
        assertThat(merged.quantiles(1)).containsExactly(60, 70, 80, 90, 100);
        assertThat(merged.status()).isEqualTo(Forecast.Status.NOT_CONVERGED);
        assertThat(merged.estimates())
                .containsExactly(new Estimate("beta", 0.5, 0.4, 0.6, ""), new Estimate("fixed", 9, ""));
        assertThat(merged.findings()).containsEntry("R0", new Finding.Quantity(3, 2.5, 3.5));
        assertThat(merged.curve("cases")).containsExactly(2);
        assertThat(merged.bands("cases")).containsOnlyKeys(0.025);
        assertThat(merged.curve("I")).containsExactly(5);
        assertThat(merged.draws("beta")[0]).containsExactly(0.4, 0.6);
        assertThat(merged.samples()).hasDimensions(2, 1);
        assertThat(merged.evaluations()).isEqualTo(40);
        assertThat(merged.whatIfs().get("masks").findings()).containsAllEntriesOf(outcome.findings());
    }

    @Test
    void anAdditionThatRepeatsTheFitsPointsOnlyWidensIt() {
        Forecast merged = Intervals.merge(
                fit(85).build(),
                spread().points(85)
                        .estimate(new Estimate("beta", 0.5, 0.4, 1, ""))
                        .build(),
                SETTING);
        assertThat(merged.quantiles(1)).containsExactly(60, 70, 85, 90, 100);
        assertThat(merged.estimates()).contains(new Estimate("beta", 1, 0.4, 1, "at its bound"));
    }
}
