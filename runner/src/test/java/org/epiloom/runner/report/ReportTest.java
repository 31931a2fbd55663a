package org.epiloom.runner.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Real reports in headless Chromium. After each, the console must be silent and the network untouched. */
class ReportTest {
    private static final String MARKUP = "</script><b id=injected>{a|x}";

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    private static Optional<File> onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(directory -> Arrays.stream(names).map(name -> new File(directory, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void start() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            return;
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
                        "--window-size=1200,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    @BeforeEach
    void needsABrowser() {
        assumeTrue(browser != null, "needs chromium and chromedriver on the PATH");
    }

    @AfterEach
    void nothingWentWrongOrOut() {
        if (browser != null) {
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(browser.manage().logs().get(LogType.PERFORMANCE).getAll())
                    .map(LogEntry::getMessage)
                    .filteredOn(message -> message.contains("Network.requestWillBeSent"))
                    .isNotEmpty()
                    .noneMatch(message -> message.contains("\"url\":\"http"));
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(String scenario) throws IOException {
        Command.succeed("run", Files.writeString(folder.resolve("s.yaml"), scenario), "--out", folder.resolve("out"));
        browser.get(folder.resolve("out/report.html").toUri().toString());
    }

    private static void pickEach(String picker, Consumer<String> check) {
        for (WebElement option : browser.findElements(By.cssSelector("#" + picker + " option"))) {
            option.click();
            check.accept(option.getDomProperty("textContent"));
        }
    }

    private static String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getDomProperty("textContent");
    }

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
        assertThat(text(".verdict")).contains("forecast cases best");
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
                models: [flat]
                """);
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
        assertThat(text("#model")).contains("cases_averted", "masks", "R0", "S' = -beta * mixed(I) * S");
        pickEach("series", curve -> assertThat(text("#model figcaption")).contains(curve));
        browser.manage().window().setSize(new Dimension(390, 800));
        browser.navigate().refresh();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        browser.manage().window().setSize(new Dimension(1200, 900));
    }

    /** Returns the plotted points of the series that a JavaScript test picks, each mapped by another function. */
    private static Object plotted(String section, String isWanted, String show) {
        return browser.executeScript("""
    return [...charts].filter(chart => document.getElementById('%s').contains(chart.canvas))
      .flatMap(chart => chart.instance.getOption().series).find(%s).data.map(%s).join()""".formatted(section, isWanted, show));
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
