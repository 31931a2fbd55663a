package org.epiloom.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Problems;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.numerics.standin.MinimalBuiltIns;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final Option<Integer> TRAIN =
            Option.integer("train", "What it scores.", 0, 99).orElse(7);
    private static final List<String> RESERVED = List.of("name", "train", "options");

    private final Catalog builtIns = Catalog.builtIn().with(List.of(new MinimalBuiltIns()));

    /** A metric whose score is its option. */
    private static PluginProvider own(String id) {
        return new PluginProvider() {
            @Override
            public List<Plugin<Metric>> metrics() {
                return List.of(Plugin.of(
                        Description.of(id, "A user's own.").options(TRAIN),
                        options -> prediction -> options.get(TRAIN)));
            }
        };
    }

    private PluginFactory<Metric> metricsWith(String id) {
        return new PluginFactory<>(builtIns.with(List.of(own(id))).registry(Kind.METRIC), file -> {
            throw new UnsupportedOperationException();
        });
    }

    private static double score(Chosen<Metric> chosen) {
        return chosen.instance().score(Prediction.of(10, 13));
    }

    @Test
    void aUsersIdWinsAndTheBuiltInStaysWithinReach() {
        PluginFactory<Metric> metrics = metricsWith("mae");
        Chosen<Metric> builtIn = metrics.choose(new Node.Text("epiloom/mae"));

        assertThat(score(metrics.choose(new Node.Text("mae")))).isEqualTo(7);
        assertThat(score(builtIn)).isEqualTo(3);
        assertThat(score(metrics.choose(builtIn.settings())))
                .as("run again as recorded")
                .isEqualTo(3);
    }

    @Test
    void aBuiltInThatNothingHidesIsRecordedByItsId() {
        assertThat(metricsWith("other")
                        .choose(new Node.Text("epiloom/mae"))
                        .settings()
                        .get("use")
                        .asText())
                .isEqualTo("mae");
    }

    @Test
    void oneWarningSaysWhichIdWasTaken() {
        Problems problems = new Problems();
        builtIns.with(List.of(own("mae"), own("other"))).warnOfHiddenBuiltIns(problems);

        assertThat(problems.warnings()).singleElement().asString().contains("'mae' means this metric", "epiloom/mae");
    }

    @Test
    void twoUsersPluginsCannotShareAnId() {
        assertThatThrownBy(() -> builtIns.with(List.of(own("mae"), own("mae"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the metric 'mae' is offered by both");
    }

    @Test
    void anOptionWinsOverAReservedKeyWithOneWarning() {
        PluginFactory<Metric> metrics = metricsWith("own");
        Chosen<Metric> chosen =
                metrics.choose(Node.Mapping.EMPTY.with("use", "own").with("train", "5"), RESERVED);
        Problems problems = new Problems();
        metrics.warnOfHiddenKeys(chosen, RESERVED, problems);
        metrics.warnOfHiddenKeys(chosen, RESERVED, problems);

        assertThat(score(chosen)).isEqualTo(5);
        assertThat(chosen.rest().find("train")).isEmpty();
        assertThat(problems.warnings()).singleElement().asString().contains("'train' means its own option");
    }

    @Test
    void bothCanBeSetAndTheRecordKeepsThemApart() {
        Node entry = Node.Mapping.EMPTY
                .with("use", "own")
                .with("train", "all")
                .with("options", Node.Mapping.EMPTY.with("train", "5"));
        Chosen<Metric> chosen = metricsWith("own").choose(entry, RESERVED);

        assertThat(score(chosen)).isEqualTo(5);
        assertThat(chosen.rest().get("train").asText()).isEqualTo("all");
        assertThat(chosen.settings().get("options").asMapping().get("train").asText())
                .isEqualTo("5");
    }
}
