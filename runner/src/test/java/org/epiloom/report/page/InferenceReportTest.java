package org.epiloom.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.task.Progress;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.runner.run.Run;
import org.epiloom.runner.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;

/** Posteriors, profiles, strata and sweeps, in the result files and on the page. */
class InferenceReportTest extends BrowserChecks {
    @BeforeEach
    void open() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 30)
                        .mapToObj(day -> LocalDate.of(2021, 1, 1).plusDays(day) + "," + (90 + day * 7 % 20) + ","
                                + (8 + day % 5) + "\n")
                        .collect(Collectors.joining("", "date,cases,deaths\n", "")));
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}, deaths: {column: deaths, kind: new}}}
                horizon: 7
                samples: 3
                what_if: {cover: {parameter: c, set: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]}}
                models:
                  - name: mine
                    use: compartments
                    uncertainty: known
                    compartments: [X, Y]
                    flows: {arrive: {to: X, total: a}, die: {to: Y, total: 2 * b * c}}
                    observe: {cases: arrive, deaths: die}
                    parameters:
                      a: {start: 90, bounds: [1, 1000], prior: {normal: [95, 5]}}
                      b: {start: 10, bounds: [1, 100]}
                      c: 0.5
                """);
        Scenario scenario = Scenario.read(
                file,
                List.of(),
                Catalog.builtIn().with(List.of(new KnownPosterior())),
                new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter())));
        try (TaskRunner runner = Run.locally(scenario, 1)) {
            Run.into(folder.resolve("out"), scenario, runner, Progress.SILENT);
        }
        browser.get(folder.resolve("out/report.html").toUri().toString());
    }

    private List<String> lines(String table) throws IOException {
        return Files.readAllLines(folder.resolve("out/" + table + ".csv"));
    }

    private static double highest(String series) {
        return Arrays.stream(plotted("model", "one => one.name === '" + series + "'", "point => point[1]")
                        .toString()
                        .split(","))
                .mapToDouble(Double::parseDouble)
                .max()
                .orElseThrow();
    }

    @Test
    void thePosteriorReachesTheFilesAndStandsBesideItsPrior() throws IOException {
        assertThat(lines("draws"))
                .hasSize(1 + 4 * 4 * 1000)
                .startsWith("model_id,location,origin_date,chain,draw,name,value");
        assertThat(lines("profiles")).contains("mine,all,2021-01-30,a,94,-4.5");
        assertThat(lines("findings"))
                .contains(
                        "mine,,all,2021-01-30,R0,2,1.92,2.08",
                        "mine,cover[0.2],all,2021-01-30,cases_averted,400,200,800");
        assertThat(lines("samples"))
                .filteredOn(line -> line.startsWith("mine,"))
                .hasSize(3 * 7);

        // A normal density peaks at 1 / (sd sqrt(2 pi)).
        assertThat(highest("prior")).isCloseTo(0.0798, within(0.001));
        assertThat(highest("posterior")).isCloseTo(0.1995, within(0.025));
        assertThat(text("#model"))
                .contains(
                        "Of the prior: 85.2 to 104.8",
                        "b against a",
                        "Rank correlation -0.9",
                        "Profile: a",
                        "3,900 / 3,500",
                        "do not fully agree on c ",
                        "7 of the sampler's steps diverged",
                        "Effective number of particles",
                        "Reproduction number (Rt)")
                .doesNotContain("c against", "r_hat", "ess_bulk");
        assertThat(browser.findElements(By.cssSelector("#traces[open] svg"))).hasSize(4);
        assertThat(text("#answer")).contains("Do not rely on these figures yet: mine did not converge.");
    }

    @Test
    void signalsAreDrawnOverTheirDataAndStrataByAxis() {
        assertThat(text("#model .pair figure:nth-child(2)"))
                .contains(
                        "Model and reports: deaths",
                        "reported",
                        "95% interval",
                        "a 50% chance of lying in the darker band");
        assertThat(text("#series")).doesNotContain("I[");
        pick("series", "I");
        assertThat(browser.findElements(By.cssSelector("#series-group option")))
                .map(option -> option.getDomProperty("textContent"))
                .startsWith("all together", "young | old", "none | done")
                .endsWith("old, done");
        pickEach("series-group", group -> assertThat(text("#model .controls + div figcaption"))
                .contains("curve: I"));
        pick("series", MARKUP);
        assertThat(browser.findElements(By.id("injected"))).isEmpty();
    }

    @Test
    void aSweepIsACurveAndEveryColumnIsWithinReachOnAPhone() {
        assertThat(text(".headline"))
                .isEqualTo(
                        "cover (c set to each of 9 values) averts 100 cases (95% interval 50 to 200) at 0.1, and averts 8,100 cases (95% interval 4,050 to 16,200) at 0.9.");
        assertThat(plotted("what-ifs", "one => one.name === 'Cases averted'", "point => point.join(':')"))
                .asString()
                .startsWith("0.1:100,0.2:400,0.3:900");
        browser.manage().window().setSize(new Dimension(390, 800));
        browser.navigate().refresh();
        assertThat(
                        browser.executeScript(
                                "return [...document.querySelectorAll('tbody td')].filter(cell => cell.getBoundingClientRect().right > innerWidth).length"))
                .isEqualTo(0L);
        assertThat(browser.findElements(By.cssSelector(".cards td[data-label='Peak delayed by']")))
                .isNotEmpty();
        browser.manage().window().setSize(new Dimension(1200, 900));
    }
}
