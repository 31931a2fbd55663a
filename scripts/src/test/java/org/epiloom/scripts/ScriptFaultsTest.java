package org.epiloom.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ScriptFaultsTest extends ScriptTestCase {
    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void anErrorNamesItsFileAndLineAndCostsOneFit(String language) throws IOException {
        Files.writeString(folder().resolve("helper.py"), "import json\ndef parse():\n    return json.loads('')\n");
        Files.writeString(folder().resolve("helper.R"), "parse <- function() {\n  x <- 1\n  lm(y ~ x)\n}\n");
        Trial trial = trial(language, """
                import os, helper
                def forecast(history):
                    for order in history["cases"]:
                        if order == 1:
                            raise ValueError("too\\nfew")
                        if order == 2:
                            helper.parse()
                        if order == 3:
                            nothing + 1
                    return {"points": [os.getpid(), 0]}
                """, """
                source("helper.R")
                forecast <- function(history) {
                  for (order in history$cases) {
                    if (order == 1) {
                      stop("too\\nfew") }
                    if (order == 2) {
                      parse() }
                    if (order == 3) {
                      nothing + 1 } }
                  list(points = c(Sys.getpid(), 0))
                }
                """, "gives: points");
        String suffix = language.equals("r") ? ".R" : ".py";
        double worker = fit(trial, 0).point(1);
        // R compiles a function once it has been called a few times.
        for (int round = 0; round < 3; round++) {
            assertThat(failure(trial, 1)).startsWith("model" + suffix + ":5: ").endsWith("too few");
            assertThat(failure(trial, 2)).startsWith("helper" + suffix + ":3: ");
            assertThat(failure(trial, 3)).startsWith("model" + suffix + ":9: ").contains("nothing");
        }
        assertThat(fit(trial, 0).point(1)).isEqualTo(worker);
    }

    private static String failure(Trial trial, int order) {
        Forecast forecast = fit(trial, order);
        assertThat(forecast.status()).isEqualTo(Forecast.Status.FAILED);
        return forecast.notes().get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void aMalformedForecastSaysWhatWasExpected(String language) throws IOException {
        Trial trial = trial(language, """
                def forecast(history, levels):
                    return [{"quantiles": [[p, p] for p in levels]}, {"quantile": [levels] * 2}, {"points": [1, 2]}, [1, 2],
                            {"quantiles": [[float("nan")] * 23] * 2}, {"quantiles": [["a"]]},
                            {"quantiles": [levels[::-1]] * 2}][int(history["cases"][0])]
                """, """
                forecast <- function(history, levels) {
                  list(list(quantiles = cbind(levels, levels)), list(quantile = rbind(levels, levels)), list(points = 1:2), 1:2,
                       list(quantiles = matrix(NA, 2, 23)), list(quantiles = list("a")),
                       list(quantiles = rbind(rev(levels), rev(levels))))[[history$cases + 1]]
                }
                """, "gives: quantiles");
        assertThat(failure(trial, 0)).contains("needs 2 by 23", "has 23 by 2");
        assertThat(failure(trial, 1)).contains("did you mean 'quantiles'?");
        assertThat(failure(trial, 2)).contains("no quantiles", "gives: quantiles");
        assertThat(failure(trial, 3)).contains("a forecast is a");
        assertThat(failure(trial, 4)).contains("missing or infinite");
        assertThat(failure(trial, 5)).contains("'quantiles' must be a");
        Forecast crossed = fit(trial, 6);
        assertThat(crossed.notes()).containsExactly("its quantiles crossed, and were sorted");
        assertThat(crossed.quantiles(1)).isSorted();
        assertThat(crossed.point(1)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void printingInAnyWayIsPassedOnAndBreaksNothing(String language) throws IOException {
        Trial trial = trial(language, """
                import os, subprocess, sys
                print("loading")
                def forecast():
                    print("warned", file=sys.stderr)
                    subprocess.run(["echo", "from a child"])
                    print("x" * 300000, end="")
                    return {"points": [1, 2]}
                """, """
                cat("loading\\n")
                forecast <- function() {
                  message("warned")
                  system2("echo", "from a child")
                  cat(strrep("x", 300000))
                  list(points = 1:2)
                }
                """, "gives: points");
        assertThat(fit(trial, 0).point(2)).isEqualTo(2);
        endProcesses();
        assertThat(printed).startsWith("[mine] loading", "[mine] warned", "[mine] from a child");
        assertThat(String.join("", printed).chars().filter(letter -> letter == 'x'))
                .hasSize(300_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void aWorkerThatDiesOrHangsIsEndedAndReplaced(String language) throws Exception {
        Trial trial = trial(language, """
                import os
                def forecast(history):
                    if history["cases"] == [1]:
                        os._exit(7)
                    if history["cases"] == [2]:
                        print("hanging")
                        while True: pass
                    return {"points": [os.getpid(), 0]}
                """, """
                forecast <- function(history) {
                  if (history$cases == 1) quit(status = 7)
                  if (history$cases == 2) { message("hanging"); repeat {} }
                  list(points = c(Sys.getpid(), 0))
                }
                """, "gives: points");
        assertThat(failure(trial, 1)).isEqualTo("its process ended with status 7 during this fit");
        ProcessHandle second = ProcessHandle.of((long) fit(trial, 0).point(1)).orElseThrow();
        Thread hanging = new Thread(() -> fit(trial, 2));
        hanging.start();
        while (!printed.contains("[mine] hanging")) {
            Thread.sleep(10);
        }
        hanging.interrupt();
        hanging.join();
        assertThat(second.isAlive()).isFalse();
        ProcessHandle third = ProcessHandle.of((long) fit(trial, 0).point(1)).orElseThrow();
        endProcesses();
        assertThat(third.isAlive()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void aScriptThatCannotBeLoadedIsRefusedBeforeAnyFit(String language) {
        Programs.assume(language);
        assertThatThrownBy(
                        () -> trial(language, "\nimport absent_package", "\nlibrary(absent.package)", "gives: points"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching(".*'mine' cannot be loaded: model\\.(py|R):2: .*absent.package.*");
        assertThatThrownBy(() -> trial(language, "\n\nx = = 1", "\n\nx = = 1", "gives: points"))
                .hasMessageMatching(".*cannot be loaded: model\\.(py|R):3:.*");
        assertThatThrownBy(() -> trial(language, "x = 1", "x = 1", "gives: points"))
                .hasMessageContaining("no function called forecast");
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void anUnknownArgumentListsTheKnownOnes(String language) throws IOException {
        Trial trial = trial(
                language,
                "def forecast(data, mine=1): pass",
                "forecast <- function(data, mine = 1) NULL",
                "gives: points");
        assertThat(failure(trial, 0)).contains("the argument 'data'", "future, history, horizon");
    }

    @Test
    void aMissingInterpreterIsNamedAndNoShellReadsIt() throws IOException {
        ScriptPlugin plugin = plugin("python", "", "gives: points\ninterpreter: python3; touch touched");
        assertThatThrownBy(() -> wire(plugin, "mine", THREE_DAYS))
                .hasMessageContainingAll(
                        "epiloom-plugin.yaml:6:14", "the interpreter 'python3; touch touched' is not on the PATH");
        assertThat(folder().resolve("touched")).doesNotExist();
    }

    @Test
    void aScriptThatIsEditedDuringARunIsNotRunUnderItsOldHash() throws IOException {
        Trial trial = trial("python", "def forecast(): return {'points': [1, 1]}", "", "gives: points");
        endProcesses();
        Files.writeString(folder().resolve("model.py"), "def forecast(): return {'points': [2, 2]}");
        assertThat(failure(trial, 0)).contains("model.py has changed since the run began");
    }

    @Test
    void aWorkerOfAnotherLanguageThatSendsNonsenseIsRefused() throws IOException {
        Programs.assume("python");
        ScriptPlugin plugin = plugin("other", """
                import os, socket
                link = socket.create_connection(("127.0.0.1", int(os.environ["EPILOOM_PORT"])))
                link.sendall(os.environ["EPILOOM_TOKEN"].encode() + b'{"ready": true, "language": "mine"}')
                link.recv(1)
                """, "gives: points\ninterpreter: [python3, -B]");
        assertThatThrownBy(() -> wire(plugin, "mine", THREE_DAYS)).hasMessageContaining("broke the protocol");
    }
}
