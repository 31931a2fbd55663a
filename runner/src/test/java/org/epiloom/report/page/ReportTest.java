package org.epiloom.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;

/** Forecasts, scores and simulations on the page. */
class ReportTest extends BrowserChecks {
    @Test
    void thePickersWorkAndUsersTextStaysText() throws IOException {
        Random random = new Random(1);
        List<String> regions = List.of(MARKUP, "=1+1", "__proto__");
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 210)
                        .mapToObj(i -> regions.get(i / 70) + ","
                                + LocalDate.of(2020, 3, 1).plusDays(i % 70) + ","
                                + (i == 30 ? 0 : 40 + i + random.nextInt(20)) + "," + i + "\n")
                        .collect(Collectors.joining("", "place,date,cases,recovered\n", "")));
        open("""
                title: "%s"
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}, recoveries: {column: recovered, kind: new}}}
                population: 100000
                horizon: 7
                train: {last: 28}
                backtest: {from: 2020-04-11, every: 7}
                models: [rlim, {name: "%s", use: sir}, auto]
                """.formatted(MARKUP, MARKUP));
        assertThat(text("h1")).isEqualTo(MARKUP);
        assertThat(text("#answer")).contains("forecast cases best");
        pickEach("pick-origin", origin -> assertThat(text("#forecasts figcaption"))
                .contains("from " + origin));
        pickEach("pick-region", region -> assertThat(text("#forecasts figcaption"))
                .contains("in " + region));
        pickEach("pick-model", model -> assertThat(text("#model h2")).contains(model));
        browser.findElement(By.id("pick-log")).click();
        browser.findElement(By.id("pick-whole")).click();
        assertThat(text("#forecasts svg")).contains(MARKUP, "95% interval", "100");
        assertThat(text("#scores")).contains("Error by horizon", "Error by origin", "intervals honest", "=1+1");

        browser.executeScript("""
                for (const chart of charts) chart.instance.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 1});
                window.saved = [];
                HTMLAnchorElement.prototype.click = function () { saved.push(this.download + ' ' + this.href.slice(0, 15)); };
                document.querySelectorAll('#forecasts button').forEach(button => button.click());""");
        assertThat(browser.executeScript("return saved.join()"))
                .asString()
                .matches("[\\w-]+\\.svg data:image/svg\\+,[\\w-]+\\.png data:image/png;");
        assertThat(browser.findElements(By.id("injected"))).isEmpty();
    }

    @Test
    void aLargeRunSaysWhatItsChartsLeaveOutAndWhatWasKnownAhead() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 205 * 20)
                        .mapToObj(i ->
                                "r" + i / 20 + "," + LocalDate.of(2020, 3, 1).plusDays(i % 20) + ","
                                        + (10 + i / 20 + i % 3) + "," + i % 2 + "\n")
                        .collect(Collectors.joining("", "place,date,cases,holiday\n", "")));
        open("""
                data:
                  file: d.csv
                  region: place
                  date: date
                  signals: {cases: {column: cases, kind: new}, holiday: {column: holiday, kind: current, known_ahead: true}}
                horizon: 3
                train: {to: 2020-03-17}
                models: [flat, {name: twin, use: flat}]
                """);
        assertThat(text("#scores")).contains("Of 200 regions, these are the 15 at each end for twin");
        assertThat(plotted("scores", "one => one.type === 'heatmap'", "cell => cell[1]")
                        .toString()
                        .split(","))
                .hasSize(30);
        assertThat(text("#explorer > .caution")).contains("200 of 205 regions").doesNotContain("origins");
        assertThat(browser.executeScript("return [...document.getElementById('pick-region')].map(o => o.text).join()"))
                .asString()
                .contains("r5,", "r204")
                .doesNotContain("r4,");
        assertThat(text("#answer")).contains("read holiday past their origin");
        assertThat(text("#forecasts .lead")).contains("after the origin, except holiday");
    }

    @Test
    void aSimulationShowsItsWhatIfsBandsAndEquationsAndFitsAPhone() throws IOException {
        open("""
                start: 2021-01-01
                horizon: 90
                population: 2000
                models: [{use: seir, initial: {I: 10}, integrator: {use: chain-binomial, replicates: 20}}]
                what_if: {masks: {parameter: beta, multiply: 0.6, from: 2021-01-20}}
                """);
        assertThat(text("#what-ifs")).contains("Cases averted", "masks", "beta multiplied by 0.6 from 2021-01-20");
        assertThat(text("#model")).contains("R0", "S' = -beta * mixed(I) * S");
        pickEach("series", curve -> assertThat(text("#model .controls + div figcaption"))
                .contains(curve));
        browser.manage().window().setSize(new Dimension(390, 800));
        browser.navigate().refresh();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        browser.manage().window().setSize(new Dimension(1200, 900));
    }

    @Test
    void theFanChartPlotsTheForecastAndTheReportsOnTheirDates() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "date,cases\n2024-01-06,100\n2024-01-13,110\n2024-01-20,125\n");
        Files.writeString(folder.resolve("team.csv"), """
    origin_date,target_end_date,location,output_type,output_type_id,value
    2024-01-13,2024-01-20,all,quantile,0.025,90
    2024-01-13,2024-01-20,all,quantile,0.5,120
    2024-01-13,2024-01-20,all,quantile,0.975,160
    2024-01-13,2024-01-27,all,quantile,0.025,80
    2024-01-13,2024-01-27,all,quantile,0.5,135
    2024-01-13,2024-01-27,all,quantile,0.975,210
    """);
        open("""
    data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
    train: {to: 2024-01-13}
    horizon: 2
    quantiles: [0.025, 0.5, 0.975]
    models: [{name: team, use: hub-file, file: team.csv}]
    baseline: team
    """);
        String dated =
                "([time, value, range]) => `${new Date(time).toISOString().slice(0, 10)} ${value}${range ?? ''}`";

        assertThat(plotted("forecasts", "one => one.name === 'team'", dated))
                .isEqualTo("2024-01-20 120 (90 to 160),2024-01-27 135 (80 to 210)");
        assertThat(plotted("forecasts", "one => one.name === 'reported'", dated))
                .isEqualTo("2024-01-06 100,2024-01-13 110");
        assertThat(plotted("forecasts", "one => one.name === 'reported later'", dated))
                .isEqualTo("2024-01-20 125");
        assertThat(rows(".numbers"))
                .containsExactly(
                        "Week ending|Median|95% interval|Reported",
                        "2024-01-20|120|90 to 160|125", "2024-01-27|135|80 to 210|");
        assertThat(text("#forecasts .lead")).doesNotContain("The axis");
    }

    /** Opens a replayed forecast across a new year, which was made at the first of two origins only. */
    private void openAWideForecast() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"), "date,cases\n2023-12-16,20\n2023-12-23,30\n2023-12-30,50\n2024-01-06,40\n");
        Files.writeString(folder.resolve("team.csv"), """
                origin_date,target_end_date,location,output_type,output_type_id,value
                2023-12-23,2023-12-30,all,quantile,0.025,5
                2023-12-23,2023-12-30,all,quantile,0.25,25
                2023-12-23,2023-12-30,all,quantile,0.5,45
                2023-12-23,2023-12-30,all,quantile,0.75,70
                2023-12-23,2023-12-30,all,quantile,0.975,714
                """);
        open("""
                title: Winter
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                backtest: {from: 2023-12-23, to: 2023-12-30, every: 1}
                horizon: 1
                quantiles: [0.025, 0.25, 0.5, 0.75, 0.975]
                models: [{name: team, use: hub-file, file: team.csv}]
                baseline: team
                """);
    }

    @Test
    void theNumbersNotesAndWhatTheAxisCutsOffFollowTheOrigin() throws IOException {
        openAWideForecast();
        pick("pick-origin", "2023-12-30");
        String skipped = Files.readAllLines(folder.resolve("out/fits.csv")).stream()
                .filter(row -> row.contains("2023-12-30,skipped"))
                .findFirst()
                .orElseThrow();
        assertThat(text("#forecasts .caution")).contains(skipped.split(",", 7)[6].replace("\"", ""));
        assertThat(rows(".numbers")).isEmpty();

        pick("pick-origin", "2023-12-23");
        assertThat(browser.findElements(By.cssSelector("#forecasts .caution"))).isEmpty();
        assertThat(rows(".numbers"))
                .containsExactly(
                        "Week ending|Median|50% interval|95% interval|Reported", "2023-12-30|45|25 to 70|5 to 714|50");
        assertThat(text("#forecasts .lead")).contains("The axis stops at", "team's 95% interval reaches 714");
        browser.findElement(By.id("pick-log")).click();
        assertThat(text("#forecasts .lead"))
                .contains("The axis starts at 10, which cuts off team's 95% interval")
                .doesNotContain("stops");
    }

    @Test
    void aSavedFigureHasItsTitleAndEvenDates() throws IOException {
        openAWideForecast();
        pick("pick-origin", "2023-12-23");
        assertThat(browser.executeScript("""
                        let saved;
                        HTMLAnchorElement.prototype.click = function () { saved = decodeURIComponent(this.href.split(',')[1]); };
                        document.querySelector('#forecasts button').click();
                        return [...new DOMParser().parseFromString(saved, 'image/svg+xml').querySelectorAll('text')]
                          .map(text => text.textContent).join('|');"""))
                .asString()
                .contains("Forecast of cases from 2023-12-23", "Winter", "714", "16 Dec|2023|23 Dec|30 Dec|6 Jan|2024");
    }

    /** Every report is 10 in the small place and 1000 in the others, which the first team leaves out. */
    @Test
    void modelsThatForecastDifferentTargetsAreDrawnByPairwiseSkill() throws IOException {
        List<String> places = List.of("small", "large", "vast");
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 30)
                        .mapToObj(i -> places.get(i / 10) + ","
                                + LocalDate.of(2021, 1, 1).plusDays(i % 10) + "," + (i < 10 ? 10 : 1000) + "\n")
                        .collect(Collectors.joining("", "place,date,cases\n", "")));
        Files.writeString(folder.resolve("teams.csv"), """
                model_id,location,origin_date,target_end_date,output_type,output_type_id,value
                few,small,2021-01-09,2021-01-10,median,,16
                all,small,2021-01-09,2021-01-10,median,,12
                all,large,2021-01-09,2021-01-10,median,,1200
                all,vast,2021-01-09,2021-01-10,median,,1200
                """);
        open("""
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
                train: {to: 2021-01-09}
                horizon: 1
                metrics: [mae]
                baseline: all
                models:
                  - {name: few, use: hub-file, file: teams.csv}
                  - {name: all, use: hub-file, file: teams.csv}
                  - {name: twin, use: hub-file, file: teams.csv, model_id: all}
                """);
        // Its own average is 6 against 134, but where both forecast, its error is three times as large.
        assertThat(browser.executeScript("return comparable(run.byHorizon).boards[0].scores[0].toFixed(2)"))
                .isEqualTo("3.00");
        assertThat(text("#scores")).contains("relative error", "all is at 1");
    }

    @Test
    void aMetricWithAnIdealIsNotCalledAnError() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 60)
                        .mapToObj(i -> "r" + i / 30 + ","
                                + LocalDate.of(2021, 1, 1).plusDays(i % 30) + "," + (50 + i * i % 7) + "\n")
                        .collect(Collectors.joining("", "place,date,cases\n", "")));
        open("""
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
                train: {to: 2021-01-25}
                horizon: 3
                models: [renewal, flat]
                metrics: [coverage-95]
                """);
        assertThat(text("#scores"))
                .contains("Score by horizon", "Blue is lower")
                .doesNotContain("better", "rror");
    }

    private void writeAWave() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 40)
                        .mapToObj(
                                day -> LocalDate.of(2021, 1, 1).plusDays(day) + "," + (100 + 5 * day + day % 3) + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
    }

    @Test
    void aLongForecastIsThinnedAndAModelWithNothingToShowExplainsItself() throws IOException {
        writeAWave();
        open("""
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                horizon: 60
                models: [flat]
                """);
        assertThat(rows(".numbers"))
                .hasSizeLessThan(16)
                .map(row -> row.split("\\|", 2)[0])
                .startsWith("Date", "2021-02-10", "2021-02-11")
                .endsWith("2021-04-10");
        browser.findElement(By.cssSelector(".numbers summary")).click();
        assertThat(browser.findElements(By.cssSelector(".numbers details tbody tr")))
                .hasSize(60);
        assertThat(text("#model")).contains("The median is the last week's count");
    }

    @Test
    void findingsAndWhatIfsCarryTheDoubtOfTheirFit() throws IOException {
        writeAWave();
        // Only the product of a and b shows in the data.
        open("""
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                population: 1000000
                horizon: 7
                models:
                  - name: vague
                    use: compartments
                    compartments: [S, I, R]
                    initial: {I: 500, S: rest}
                    flows:
                      infection: {from: S, to: I, rate: a * b * I / N}
                      recovery: {from: I, to: R, rate: 0.2}
                    observe: {cases: infection}
                    parameters: {a: {start: 0.5, bounds: [0.1, 2]}, b: {start: 0.5, bounds: [0.1, 2]}}
                what_if: {masks: {parameter: a, multiply: 0.6, from: 2021-02-10}}
                """);
        assertThat(text("#forecasts .caution")).contains("cannot pin down a, b");
        assertThat(text("#what-ifs figure .lead")).contains("cannot pin down a, b");
        assertThat(text("#model h3 + .caution")).contains("cannot pin down a, b");
        assertThat(text("#model h3 + .caution + .scroll")).contains("R0");
    }

    @Test
    void monthsAreDrawnOnTheirLastDaysAndCalibrated() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 36)
                        .mapToObj(i ->
                                YearMonth.of(2021, 1).plusMonths(i).atEndOfMonth() + "," + (3000 + i * 37 % 200) + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
        open("""
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                period: month
                horizon: 2
                models: [{name: level, use: compartments, compartments: [X], flows: {arrive: {to: X, total: 100}}, observe: {cases: arrive}}]
                """);
        assertThat(text(".headline")).contains("in the month ending 2024-02-29", "95% interval");
        assertThat(text("#answer")).doesNotContain("bootstrap");
        assertThat(rows(".numbers"))
                .map(row -> row.split("\\|", 2)[0])
                .containsExactly("Month ending", "2024-01-31", "2024-02-29");
        assertThat(plotted(
                        "forecasts",
                        "one => one.name === 'reported'",
                        "([time]) => new Date(time).toISOString().slice(0, 10)"))
                .asString()
                .endsWith("2023-11-30,2023-12-31");
    }

    @Test
    void theHeatMapLeavesAMissingValueBlank() throws IOException {
        open("""
    start: 2021-01-01
    horizon: 2
    population: {TX: 1000, OK: 1000}
    models: [{use: sird-markov, initial: {I: 10}, initial_share: {TX: 1}}]
    """);
        String heatMap = "one => one.type === 'heatmap'";
        String cell = "([column, row]) => `${column}:${row}`";
        assertThat(plotted("model", heatMap, cell)).asString().contains("0:0", "1:0");

        browser.executeScript("byName(run.fits[0][0].curves, 'share').values[1] = null");
        pickEach("pick-region", region -> assertThat(text("#model h2")).contains(region));

        assertThat(plotted("model", heatMap, cell)).asString().contains("0:0").doesNotContain("1:0");
    }
}
