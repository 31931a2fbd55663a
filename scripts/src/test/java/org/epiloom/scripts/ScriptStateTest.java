package org.epiloom.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptStateTest extends ScriptTestCase {
    private static List<Double> points(Trial trial, long seed) {
        Forecast forecast = trial.run(seed).get(0);
        assertThat(forecast.status()).as("%s", forecast.notes()).isEqualTo(Forecast.Status.OK);
        return List.of(forecast.point(1), forecast.point(2));
    }

    /** The first point counts what the script has kept, and the second is random. */
    private void assertRepeats(Trial trial, double count) {
        List<Double> first = points(trial, 1);
        assertThat(first.get(0)).isEqualTo(count);
        List<Double> second = points(trial, 2);
        assertThat(second.get(1)).isNotEqualTo(first.get(1));
        assertThat(points(trial, 1)).isEqualTo(first);
        endProcesses();
        assertThat(points(trial, 2)).isEqualTo(second);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void nothingThatAScriptKeepsReachesTheNextCall(String language) throws IOException {
        Files.writeString(folder().resolve("early.py"), "seen = []");
        Files.writeString(folder().resolve("late.py"), "seen = []");
        assertRepeats(trial(language, """
                import collections, random, early
                print("loading")
                calls, nested, own, at_load = 0, {"a": ([], collections.Counter(k=0))}, random.Random(), random.random()
                class Tally:
                    shared = 0
                tally = Tally()
                def counter():
                    n = 0
                    def count():
                        nonlocal n
                        n += 1
                        return n
                    return count
                count = counter()
                def forecast(memory=[]):
                    global calls
                    import late
                    calls += 1
                    Tally.shared += 1
                    tally.n = getattr(tally, "n", 0) + 1
                    nested["a"][1]["k"] += 1
                    lists = [memory, nested["a"][0], early.seen, late.seen]
                    for one in lists:
                        one.append(0)
                    kept = calls + Tally.shared + tally.n + count() + nested["a"][1]["k"] + sum(map(len, lists))
                    return {"points": [kept, random.random() + own.random() + at_load + hash("text") % 1000]}
                """, """
                cat("loading\\n")
                calls <- 0
                at_load <- runif(1)
                nested <- list(a = new.env())
                count <- local({ n <- 0; function() (n <<- n + 1) })
                Tally <- setRefClass("Tally", fields = list(n = "numeric"), methods = list(add = function() (n <<- n + 1)))
                tally <- Tally$new(n = 4)
                lapply <- t <- function(...) stop("a model may use any name")
                forecast <- function() {
                  calls <<- calls + 1
                  fresh <<- if (exists("fresh")) fresh + 1 else 1
                  assign(paste0("key", length(nested$a)), 0, nested$a)
                  drawn <- runif(1) + rnorm(1) + at_load
                  RNGkind("Wichmann-Hill")
                  list(points = c(calls + fresh + length(nested$a) + count() + tally$add(), drawn))
                }
                """, "gives: points"), 9);
        endProcesses();
        assertThat(printed).containsExactly("[mine] loading", "[mine] loading");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
                def forecast():
                    import numpy as np
                    return {"points": np.array([1, np.random.rand()])}
                """, """
                import numpy as np
                own, old, at_load, sums = np.random.default_rng(), np.random.RandomState(), np.random.rand(), np.zeros(1)
                def forecast():
                    sums[0] += 1
                    return {"points": [sums[0], own.random() + old.rand() + at_load + np.random.rand()]}
                """})
    void numpyIsSeededWhereverItIsImported(String source) throws IOException {
        assertRepeats(trial("python", source, "", "gives: points\ninterpreter: " + Programs.pythonWithPandas()), 1);
    }
}
