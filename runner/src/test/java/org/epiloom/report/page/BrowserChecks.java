package org.epiloom.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.stream.Collectors;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Real reports in headless Chromium. After each, the console must be silent and the network untouched. */
abstract class BrowserChecks {
    static final String MARKUP = "</script><b id=injected>{a|x}";

    static ChromeDriver browser;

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

    void open(String scenario) throws IOException {
        Command.succeed("run", Files.writeString(folder.resolve("s.yaml"), scenario), "--out", folder.resolve("out"));
        browser.get(folder.resolve("out/report.html").toUri().toString());
    }

    static void pickEach(String picker, Consumer<String> check) {
        for (WebElement option : browser.findElements(By.cssSelector("#" + picker + " option"))) {
            option.click();
            check.accept(option.getDomProperty("textContent"));
        }
    }

    static String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getDomProperty("textContent");
    }

    /** Returns the plotted points of the series that a JavaScript test picks, each mapped by another function. */
    static Object plotted(String section, String isWanted, String show) {
        return browser.executeScript("""
    return [...charts].filter(chart => document.getElementById('%s').contains(chart.canvas))
      .flatMap(chart => chart.instance.getOption().series).find(%s).data.map(%s).join()""".formatted(section, isWanted, show));
    }

    static List<String> rows(String holder) {
        return browser.findElements(By.cssSelector(holder + " > .scroll tr")).stream()
                .map(row -> row.findElements(By.cssSelector("th, td")).stream()
                        .map(cell -> cell.getDomProperty("textContent"))
                        .collect(Collectors.joining("|")))
                .toList();
    }

    static void pick(String picker, String choice) {
        browser.findElement(By.xpath("//select[@id='%s']/option[.='%s']".formatted(picker, choice)))
                .click();
    }
}
