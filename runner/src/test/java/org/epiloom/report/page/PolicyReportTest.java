package org.epiloom.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;

/** Tornado charts, and tables and charts that must fit their screen. */
class PolicyReportTest extends BrowserChecks {
    @AfterEach
    void widen() {
        if (browser != null) {
            browser.manage().window().setSize(new Dimension(1200, 900));
        }
    }

    /** Cases come at the rate up / down, so they rise with the one and fall with the other. */
    @Test
    void aTornadoHasABarForEachParameterAndOutcome() throws IOException {
        open("""
                start: 2021-01-01
                horizon: 10
                draws: 200
                models:
                  - name: level
                    use: compartments
                    compartments: [X]
                    flows: {arrive: {to: X, total: up / down}}
                    observe: {cases: arrive}
                    parameters:
                      up: {bounds: [100, 200], prior: uniform}
                      down: {bounds: [1, 2], prior: uniform}
                what_if: {"<b id=injected>more": {parameter: up, multiply: 2}}
                """);
        String sides = """
                const { yAxis, series } = [...charts].find(chart => chart.canvas.closest('#sensitivity')).instance.getOption();
                return series[0].data.map((bar, row) => yAxis[0].data[row] + (bar.value > 0.9 ? ' right' : bar.value < -0.9 ? ' left' : '')).sort().join();""";

        assertThat(text("#sensitivity figcaption")).startsWith("Cases averted, under <b id=injected>more");
        assertThat(browser.executeScript(sides)).isEqualTo("down right,up left");
        pick("sensitive", "Total cases");
        assertThat(browser.executeScript(sides)).isEqualTo("down left,up right");
        assertThat(browser.executeScript("""
                        let saved;
                        HTMLAnchorElement.prototype.click = function () { saved = decodeURIComponent(this.href.split(',')[1]); };
                        document.querySelector('#sensitivity button').click();
                        return new DOMParser().parseFromString(saved, 'image/svg+xml').documentElement.textContent;"""))
                .asString()
                .contains("Total cases: sensitivity to each parameter", "from 200 draws");
        assertThat(browser.findElements(By.id("injected"))).isEmpty();
    }

    @Test
    void aSweepWithIntervalsStaysATableOnALaptop() throws IOException {
        open("""
                start: 2021-01-01
                horizon: 120
                population: 5000000
                draws: 100
                models: [{use: sir, initial: {I: 1000}, parameters: {beta: {bounds: [0.5, 0.6], prior: uniform}, gamma: 0.2}}]
                what_if: {isolate: {parameter: gamma, set: [0.22, 0.24, 0.26, 0.28, 0.3]}}
                """);

        assertThat(browser.findElements(By.cssSelector("#what-ifs .wrapped"))).hasSize(1);
        assertThat(browser.findElements(By.className("cards"))).isEmpty();
        assertThat(rows("#what-ifs").get(2))
                .matches("isolate\\[0.22]\\|gamma set to 0.22\\|[\\d,]+ \\([\\d,]+ to [\\d,]+\\)\\|.*");
    }

    @Test
    void longNamesLeaveRoomForTheRegionsOnAPhone() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 30)
                        .mapToObj(i ->
                                "r" + i / 10 + "," + LocalDate.of(2021, 1, 1).plusDays(i % 10) + "," + (10 + i) + "\n")
                        .collect(Collectors.joining("", "place,date,cases\n", "")));
        browser.manage().window().setSize(new Dimension(390, 800));
        open("""
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
                train: {to: 2021-01-09}
                horizon: 1
                metrics: [mae]
                """
                + IntStream.range(0, 6)
                        .mapToObj(i -> "{name: University-of-Somewhere-" + i + ", use: flat}")
                        .collect(Collectors.joining(", ", "models: [", "]")));

        assertThat((Number) browser.executeScript("""
                        const map = [...charts].find(chart => chart.title.startsWith('Each region')).instance;
                        return map.convertToPixel('grid', [0, 1])[1] - map.convertToPixel('grid', [0, 0])[1];"""))
                .extracting(Number::doubleValue, InstanceOfAssertFactories.DOUBLE)
                .isGreaterThan(16);
    }
}
