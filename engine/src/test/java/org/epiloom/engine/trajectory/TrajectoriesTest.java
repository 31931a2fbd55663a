package org.epiloom.engine.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.ForecastValidation;
import org.junit.jupiter.api.Test;

class TrajectoriesTest {
    private static final List<Double> LEVELS = List.of(0.025, 0.5, 0.975);

    private static Forecast vetted(int wanted, double[]... samples) {
        return ForecastValidation.vetted(
                Forecast.of("all").samples(samples).build(), new DailyCases(2, LEVELS, wanted));
    }

    @Test
    void trajectoriesAloneGivePointsAndQuantilesAndAreThenThinnedWhole() {
        double[][] samples = IntStream.rangeClosed(0, 1000)
                .mapToObj(i -> new double[] {i, 2 * i})
                .toArray(double[][]::new);
        Forecast forecast = vetted(10, samples);
        assertThat(forecast.point(2)).isEqualTo(1000);
        assertThat(forecast.quantiles(1)).containsExactly(new double[] {25, 500, 975}, within(1e-9));
        assertThat(List.of(forecast.samples())).hasSize(10).allMatch(path -> path[1] == 2 * path[0]);
        assertThat(StatUtils.mean(Trajectories.column(forecast.samples(), 0))).isCloseTo(500, within(50.0));
        assertThat(vetted(0, samples).samples()).isEmpty();
    }

    @Test
    void tooFewRepeatEvenlyAndSaySo() {
        Forecast forecast = Trajectories.resampled(vetted(4, new double[] {1, 2}, new double[] {3, 4}), 4);
        assertThat(Trajectories.column(forecast.samples(), 0)).containsExactlyInAnyOrder(1, 1, 3, 3);
        assertThat(forecast.notes()).singleElement().asString().contains("only 2");
    }

    @Test
    void aRaggedOrUnfinishedTrajectoryFailsTheFit() {
        assertThat(vetted(2, new double[] {1, 2}, new double[] {1}).notes())
                .containsExactly("the model returned a trajectory of 1 values for a horizon of 2");
        assertThat(vetted(2, new double[] {1, Double.NaN}).status()).isEqualTo(Forecast.Status.FAILED);
    }

    /** Returns the correlation of the first and last of four horizons, each normal with mean 100 and sd 10. */
    private static double correlation(List<double[]> errors) {
        double[] normal = {80.40036, 100, 119.59964};
        Forecast forecast = Forecast.of("all")
                .points(100, 100, 100, 100)
                .quantiles(new double[][] {normal, normal, normal, normal})
                .build();
        double[][] paths = Trajectories.ranked(
                        forecast, new ErrorCopula(errors, 4).draw(4000, new SplittableRandom(1)), LEVELS)
                .samples();
        assertThat(StatUtils.mean(Trajectories.column(paths, 3))).isCloseTo(100, within(0.01));
        assertThat(StatUtils.variance(Trajectories.column(paths, 3))).isCloseTo(100, within(0.5));
        return new PearsonsCorrelation().correlation(Trajectories.column(paths, 0), Trajectories.column(paths, 3));
    }

    @Test
    void pathsAreCorrelatedAsThePastErrorsWere() {
        SplittableRandom random = new SplittableRandom(2);
        for (double rho : new double[] {-0.6, 0, 0.9}) {
            List<double[]> errors = Stream.generate(() -> {
                        double first = random.nextGaussian();
                        return new double[] {
                            first, Double.NaN, 0, 5 * (rho * first + Math.sqrt(1 - rho * rho) * random.nextGaussian())
                        };
                    })
                    .limit(1000)
                    .toList();
            assertThat(correlation(errors)).isCloseTo(rho, within(0.08));
        }
    }

    @Test
    void withoutAPastTheyAreCorrelatedAsARandomWalk() {
        assertThat(correlation(List.of())).isCloseTo(Math.sqrt(1.0 / 4), within(0.04));
    }
}
