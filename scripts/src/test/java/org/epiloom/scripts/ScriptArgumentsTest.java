package org.epiloom.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Programs;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptArgumentsTest extends ScriptTestCase {
    private static final double GAP = Double.NaN;

    private static final String PYTHON_TABLES = """
            def show(table):
                cell = lambda value: "NA" if value != value else "%g" % value if isinstance(value, float) else str(value)
                return "; ".join(" ".join(map(cell, [name] + column)) for name, column in table.items())

            def forecast(history, future, totals, period):
                return {"points": [0, 0], "note": " | ".join([period, show(history), show(totals), show(future)])}
            """;
    private static final String R_TABLES = """
            show <- function(table) {
              stopifnot(is.data.frame(table))
              paste(names(table), sapply(table, paste, collapse = " "), collapse = "; ")
            }
            forecast <- function(history, future, totals, period) {
              list(points = c(0, 0), note = paste(period, show(history), show(totals), show(future), sep = " | "))
            }
            """;

    private static Region region(String name, Map<String, Series> signals) {
        return new Region(name, OptionalDouble.of(500), signals);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void monthsEndOnTheirLastDayAndShareATotalThatFollowsAGapByDays(String language) throws IOException {
        Programs.assume(language);
        ScriptPlugin plugin = plugin(language, language.equals("r") ? R_TABLES : PYTHON_TABLES, "gives: points");
        History months = History.of(
                Period.MONTH,
                LocalDate.of(2019, 12, 31),
                LocalDate.of(2020, 4, 30),
                List.of(region(
                        "x",
                        Map.of(
                                "cases", Series.ofTotals(GAP, 100, GAP, 700, 690),
                                "rain", Series.ofLevels(GAP, 1, 2, 3, GAP, 5)))));
        // 600 cases fell in February's 29 days and March's 31. December has no report, and so no row.
        assertThat(wire(plugin, "mine", months).run(1).get(0).notes())
                .containsExactly("month"
                        + " | location x x x x; date 2020-01-31 2020-02-29 2020-03-31 2020-04-30;"
                        + " cases NA 290 310 -10; rain 1 2 3 NA"
                        + " | location x x x x; date 2020-01-31 2020-02-29 2020-03-31 2020-04-30; cases 100 NA 700 690"
                        + " | location x x; date 2020-05-31 2020-06-30; cases NA NA; rain 5 NA");
        assertThat(wire(plugin, "mine", months.withWindowStart(3))
                        .run(1)
                        .get(0)
                        .notes()
                        .get(0))
                .startsWith("month | location x x; date 2020-03-31 2020-04-30; cases 310 -10;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void optionsArriveWithTheirTypesAndTextStaysText(String language) throws IOException {
        Programs.assume(language);
        String python = """
                def forecast(options, population, target, **rest):
                    assert options == {"n": 3, "x": 0.1, "on": True, "tags": ["NO", "01"], "none": [], "say": options["say"]}
                    assert type(options["n"]) is int and options["on"] is True and (population, target) == (1000, "cases")
                    return {"points": [options["x"], 1 / 3], "note": options["say"]}
                """;
        String r = """
                forecast <- function(options, population, target, ...) {
                  wanted <- list(n = 3L, x = 0.1, on = TRUE, tags = c("NO", "01"), none = character(), say = options$say)
                  stopifnot(identical(options, wanted), identical(population, 1000), target == "cases")
                  list(points = c(options$x, 1 / 3), note = options$say)
                }
                """;
        ScriptPlugin plugin = plugin(language, language.equals("r") ? r : python, """
                gives: points
                options:
                  n: {type: integer, bounds: [1, 5], default: 2, help: A count.}
                  x: {type: number, default: 0.1, help: A number.}
                  on: {type: flag, default: true, help: A flag.}
                  tags: {type: words, default: [NO, 01], help: Words.}
                  none: {type: words, default: [], help: No words.}
                  say: {type: text, help: Text.}
                """);
        Forecast forecast = wire(plugin, "{use: mine, n: 3, say: 'São \"Paulo\" $(x) 東京'}", THREE_DAYS)
                .run(1)
                .get(0);
        assertThat(forecast.notes()).containsExactly("São \"Paulo\" $(x) 東京");
        assertThat(List.of(forecast.point(1), forecast.point(2))).containsExactly(0.1, 1.0 / 3);
        assertThatThrownBy(() -> wire(plugin, "{use: mine, n: 6}", THREE_DAYS))
                .hasMessageContainingAll("n: expected a whole number from 1 to 5", "'say' is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void aJointModelSeesOnlyRegionsThatHaveReportedAndAnswersForEach(String language) throws IOException {
        Trial trial = trial(language, """
                def forecast(history, population):
                    total = lambda name: sum(n for place, n in zip(history["location"], history["cases"]) if place == name)
                    assert list(population) == ["Zürich", "01", "shy"]
                    return {"shy": {"skip": "too shy"}, **{
                        name: {"points": [total(name), population[name]], "fitted": [7, 8]} for name in ["01", "Zürich"]}}
                """, """
                forecast <- function(history, population) {
                  stopifnot(identical(names(population), c("Zürich", "01", "shy")))
                  lapply(split(history, history$location), function(one) {
                    name <- one$location[1]
                    if (name == "shy") list(skip = "too shy") else list(points = c(sum(one$cases), population[[name]]), fitted = 7:8)
                  })
                }
                """, "gives: points\njoint: true");
        List<Forecast> forecasts = trial.on(Trials.history(
                        Trials.START,
                        List.of(
                                region("Zürich", Map.of("cases", Series.ofCounts(GAP, 1, 2))),
                                region("later", Map.of()),
                                region("01", Map.of("cases", Series.ofCounts(GAP, 10, 20))),
                                region("shy", Map.of("cases", Series.ofCounts(GAP, 0, 0))))))
                .run(1);
        assertThat(forecasts.get(0).curve("cases"))
                .as("%s", forecasts.get(0).notes())
                .containsExactly(GAP, 7, 8, 3, 500);
        assertThat(forecasts.get(1).status()).isEqualTo(Forecast.Status.SKIPPED);
        assertThat(forecasts.get(2).point(1)).isEqualTo(30);
        assertThat(forecasts.get(3).notes()).containsExactly("too shy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void trajectoriesGiveThePointsAndQuantiles(String language) throws IOException {
        Forecast forecast =
                trial(language, """
                def forecast(samples):
                    return {"trajectories": ([i, 2 * i] for i in range(samples + 1)), "findings": {"n": samples}}
                """, """
                forecast <- function(samples) list(trajectories = data.frame(a = 0:samples, b = 2 * 0:samples), findings = list(n = samples))
                """, "gives: trajectories").run(1).get(0);
        assertThat(Trials.quantity(forecast, "n")).isEqualTo(1000);
        assertThat(forecast.point(2)).isEqualTo(1000);
        assertThat(forecast.quantiles(1)[0]).isCloseTo(10, within(1e-9));
    }
}
