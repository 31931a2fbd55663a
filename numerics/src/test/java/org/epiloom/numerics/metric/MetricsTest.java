package org.epiloom.numerics.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.api.score.Scores;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.numerics.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsTest {
    private static final double[] LEVELS = {0.25, 0.5, 0.75};

    private record Totals(long count, double sum, double max, double observedSum, double observedRange)
            implements Scores {}

    @Test
    void matchScoringutilsOnItsExampleForecasts() {
        Map<List<String>, List<CsvRow>> forecasts =
                CsvRow.allOf("hub/scoringutils/scoringutils_example_quantile.csv.gz").stream()
                        .collect(Collectors.groupingBy(MetricsTest::key));
        Map<String, String> columns = Map.of(
                "wis",
                "wis",
                "overprediction",
                "overprediction",
                "underprediction",
                "underprediction",
                "dispersion",
                "dispersion",
                "bias",
                "bias",
                "coverage-50",
                "cov50",
                "coverage-90",
                "cov90",
                "coverage-95",
                "cov95",
                "mae",
                "ae_median");
        List<CsvRow> expected = CsvRow.allOf("hub/scoringutils/scoringutils_scores_per_forecast.csv");
        assertThat(expected).hasSize(887);
        columns.forEach((id, column) -> {
            Metric metric = metric(id);
            for (CsvRow row : expected) {
                double wanted = number(row, column);
                assertThat(metric.score(prediction(Objects.requireNonNull(forecasts.get(key(row))))))
                        .as("%s of %s", id, key(row))
                        .isCloseTo(wanted, within(1e-9));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"cases,0,30,29.0246", "cases,30,61,14.9683", "recoveries,0,30,38.8063", "recoveries,30,61,25.6237"})
    void aferGivesTheRlimPapersFigures(String signal, int from, int to, double published) {
        List<Prediction> rows = CsvRow.allOf("reference/rlim-paper-tables.csv").subList(from, to).stream()
                .map(row -> point(number(row, "reported_" + signal), number(row, "predicted_" + signal)))
                .toList();
        assertThat(summary("afer", rows)).isCloseTo(published, within(5e-5));
    }

    /** The errors are 3, -4 and 5, against reports of 10, 20 and 0. */
    @ParameterizedTest
    @CsvSource({"mae,4", "mse,16.666666667", "rmse,4.082482905", "nrmse,0.204124145", "afer,25"})
    void pointErrorsFollowTheirDefinitions(String id, double expected) {
        assertThat(summary(id, List.of(point(10, 13), point(20, 16), point(0, 5))))
                .isCloseTo(expected, within(1e-8));
    }

    /** Bracher's form: (|y - m| / 2 + (u - l) / 4 + the distance outside the interval) / 1.5. */
    @ParameterizedTest
    @CsvSource({
        "wis,30,10.333333333",
        "underprediction,30,8.666666667",
        "overprediction,30,0",
        "dispersion,30,1.666666667",
        "overprediction,10,4.666666667",
        "bias,30,-1",
        "bias,13,0.5",
        "bias,20,0",
        "coverage-50,22,1",
        "coverage-50,23,0"
    })
    void quantileScoresFollowTheirDefinitions(String id, double observed, double expected) {
        Prediction prediction = prediction(observed, 20, LEVELS, new double[] {12, 20, 22});
        assertThat(metric(id).score(prediction)).isCloseTo(expected, within(1e-8));
    }

    @Test
    void theLogScaleScoresLogOfOnePlusEachValue() {
        double[] quantiles = {0, Math.expm1(1), Math.expm1(2)};
        Prediction natural = prediction(Math.expm1(3), quantiles[1], LEVELS, quantiles);
        assertThat(metric("wis scale=log").score(natural)).isCloseTo((1 + 0.5 + 1) / 1.5, within(1e-12));
        assertThat(metric("relative-wis scale=log").basis()).isEqualTo(Metric.Basis.BASELINE);
    }

    @Test
    void undefinedFiguresHaveNoValue() {
        assertThat(metric("coverage-95").score(prediction(1, 1, LEVELS, new double[] {0, 1, 2})))
                .isNaN();
        assertThat(summary("nrmse", List.of(point(5, 1), point(5, 2)))).isNaN();
    }

    private static Metric metric(String choice) {
        return Plugins.create(Metrics.all(), choice);
    }

    private static Prediction point(double observed, double point) {
        return Prediction.of(observed, point);
    }

    private static double summary(String id, List<Prediction> predictions) {
        Metric metric = metric(id);
        var scores = predictions.stream()
                .mapToDouble(metric::score)
                .filter(Double::isFinite)
                .summaryStatistics();
        var seen = predictions.stream().mapToDouble(Prediction::observed).summaryStatistics();
        return metric.summarise(new Totals(
                scores.getCount(), scores.getSum(), scores.getMax(), seen.getSum(), seen.getMax() - seen.getMin()));
    }

    private static List<String> key(CsvRow row) {
        return Stream.of("model", "location", "target_type", "forecast_date", "target_end_date")
                .map(column -> row.text(column))
                .toList();
    }

    private static Prediction prediction(List<CsvRow> rows) {
        double[] levels = rows.stream()
                .mapToDouble(row -> number(row, "quantile_level"))
                .sorted()
                .toArray();
        double[] quantiles = rows.stream()
                .mapToDouble(row -> number(row, "predicted"))
                .sorted()
                .toArray();
        return prediction(number(rows.get(0), "observed"), quantiles[quantiles.length / 2], levels, quantiles);
    }

    private static double number(CsvRow row, String column) {
        return Double.parseDouble(row.text(column).replace("TRUE", "1").replace("FALSE", "0"));
    }

    private static Prediction prediction(double observed, double point, double[] levels, double[] quantiles) {
        return Prediction.of(observed, point).withQuantiles(levels, quantiles);
    }
}
