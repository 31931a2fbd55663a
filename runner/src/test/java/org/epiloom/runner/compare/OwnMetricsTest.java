package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.task.Progress;
import org.epiloom.report.wording.Verdict;
import org.epiloom.runner.run.Run;
import org.epiloom.runner.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Metrics that are not errors of the usual kind. */
class OwnMetricsTest {
    @TempDir
    Path folder;

    @Test
    void higherCanBeBetter() throws IOException {
        Metric closeness = new Metric() {
            @Override
            public double score(Prediction prediction) {
                return 1 / (1 + Math.abs(prediction.point() - prediction.observed()));
            }

            @Override
            public OptionalDouble ideal() {
                return OptionalDouble.of(Double.POSITIVE_INFINITY);
            }
        };

        assertThat(verdict(closeness, "[own, wis]")).startsWith("good had the highest own");
    }

    @Test
    void oneThatIsInfiniteForAllDecidesNothing() throws IOException {
        assertThat(verdict(prediction -> Double.POSITIVE_INFINITY, "[own, wis]"))
                .startsWith("good forecast admissions best: its forecast error (WIS) was 75% below");
    }

    private String verdict(Metric metric, String metrics) throws IOException {
        new Contest(folder, 3)
                .enter("base", "a", origin -> 20)
                .enter("good", "a", origin -> 5)
                .run("wis");
        PluginProvider provider = new PluginProvider() {
            @Override
            public List<Plugin<Metric>> metrics() {
                return List.of(Plugin.of(Description.of("own", "A metric under test."), options -> metric));
            }
        };
        Scenario scenario = Scenario.read(
                folder.resolve("scenario.yaml"),
                List.of("metrics=" + metrics),
                Catalog.builtIn().with(List.of(provider)),
                new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter())));
        Run run = Run.into(folder.resolve("own"), scenario, Run.locally(scenario, 1), Progress.SILENT);
        return Verdict.of(scenario.study(), run.standings());
    }
}
