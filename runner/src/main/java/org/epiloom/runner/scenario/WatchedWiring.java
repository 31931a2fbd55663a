package org.epiloom.runner.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.PluginFactory;
import org.epiloom.engine.plugin.PluginFaults;
import org.epiloom.engine.plugin.PluginTimeoutException;
import org.epiloom.engine.plugin.TableSource;
import org.epiloom.engine.plugin.Watchdog;
import org.epiloom.engine.plugin.WatchedMetric;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.MemberChoice;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Wiring;

/**
 * Wires a scenario's models and metrics under a time limit. One whose plugin never returns gets a stand-in that fails
 * with that message, so that the rest of the scenario still runs.
 */
final class WatchedWiring {
    private static final String STAND_IN = "unresponsive-plugin";

    /** Making a model takes a second or two on a busy machine, however short its fits are to be. */
    private static final Duration SHORTEST_LIMIT = Duration.ofSeconds(5);

    private final Node.Mapping scenario;
    private final ForecastSpecification question;
    private final Problems problems;
    private final Catalog catalog;
    private final Watchdog watchdog;
    private final TableSource tables;
    private final Wiring wiring;

    private record Wired(Optional<ConfiguredModel> model, Problems problems) {}

    WatchedWiring(
            Node.Mapping scenario,
            ForecastSpecification question,
            Catalog catalog,
            TableSource tables,
            Problems problems) {
        this.scenario = scenario;
        this.question = question;
        this.problems = problems;
        this.catalog = catalog;
        Duration limit = problems.attempt(() -> Scenario.timeLimit(scenario))
                .flatMap(given -> given)
                .orElse(Watchdog.USUAL_LIMIT);
        Watchdog guard = catalog.isAllBuiltIn()
                ? Watchdog.none()
                : Watchdog.of(limit.compareTo(SHORTEST_LIMIT) < 0 ? SHORTEST_LIMIT : limit);
        watchdog = guard;
        this.tables = file -> guard.untimed(() -> tables.read(file));
        wiring = Wiring.of(catalog, this.tables);
    }

    static boolean isStandIn(ConfiguredModel model) {
        return model.plugins().get(0).provider() == StandIns.class;
    }

    /** A default that never returns would cost every model its results, so it is an error. */
    void checkDefaults() {
        for (String key : Wiring.DEFAULT_KEYS) {
            scenario.find(key).ifPresent(choice -> {
                Problems own = new Problems();
                try {
                    merge(watchdog.call("the " + key + " of this scenario", () -> {
                        wiring.checkDefaults(Node.Mapping.EMPTY.with(key, choice), own);
                        return own;
                    }));
                } catch (PluginTimeoutException stuck) {
                    problems.error(choice.position(), advice(stuck));
                    problems.throwIfAny();
                }
            });
        }
    }

    /** Wires one entry of {@code models}, or records all that is wrong with it. */
    Optional<ConfiguredModel> model(Node entry, String name, List<WhatIf> whatIfs) {
        try {
            Wired wired = watchdog.call("a plugin of the model '" + name + "'", () -> {
                // A thread that is left behind must not write to the scenario's problems.
                Problems own = new Problems();
                Optional<ConfiguredModel> model = wiring.model(entry, scenario, question, whatIfs, own);
                model.ifPresent(WatchedWiring::probe);
                return new Wired(model, own);
            });
            merge(wired.problems());
            return wired.model();
        } catch (PluginTimeoutException stuck) {
            return Optional.of(standIn(name, PluginFactory.spelledOut(entry), stuck));
        }
    }

    /** Returns a combiner with the members that it chooses. */
    ConfiguredModel withMembers(ConfiguredModel model, Combiner combiner, MemberChoice choice) {
        Position position = model.specification().setting().position();
        try {
            return model.combining(watchdog.call(
                    "the model '" + model.name() + "'",
                    () -> PluginFaults.guard(
                            model.plugins().get(0), position, () -> List.copyOf(combiner.members(choice)))));
        } catch (PluginTimeoutException stuck) {
            return standIn(model.name(), new Node.Mapping(model.settings().entries(), position), stuck);
        }
    }

    /** Wires one entry of {@code metrics}. */
    MetricColumn metric(Node entry) {
        Node.Mapping given = PluginFactory.spelledOut(entry);
        String name = given.find("name").orElseGet(() -> given.get("use")).asText();
        try {
            MetricColumn column = watchdog.call("it", () -> wiring.metric(entry));
            Chosen<Metric> chosen = column.chosen();
            if (chosen.installed().isBuiltIn()) {
                return column;
            }
            Metric watched = PluginFaults.guard(
                    chosen.installed(), entry.position(), () -> WatchedMetric.of(chosen.instance(), watchdog));
            return new MetricColumn(
                    column.name(), new Chosen<>(watched, chosen.installed(), chosen.settings(), chosen.rest()));
        } catch (PluginTimeoutException stuck) {
            problems.warning(entry.position(), "the metric '" + name + "' gives no figures: " + advice(stuck));
            return standIns(stuck).metric(standInEntry(name, entry.position()));
        }
    }

    /** Asks now, under the limit, what the run will ask of a model outside its tasks. */
    private static void probe(ConfiguredModel configured) {
        Model model = configured.specification().model();
        Setting setting = configured.specification().setting();
        PluginFaults.guard(
                configured.plugins().get(0),
                setting.position(),
                () -> List.of(
                        model.isJoint(),
                        model.needsPopulation(),
                        model instanceof Combiner combiner
                                ? combiner.lookBack(setting)
                                : configured.uncertainty().map(method -> method.lookBack(setting))));
    }

    private ConfiguredModel standIn(String name, Node.Mapping entry, PluginTimeoutException stuck) {
        problems.warning(entry.position(), advice(stuck));
        // The end of training decides the run's origin, so the stand-in keeps it.
        Node.Mapping defaults = entry.find("train")
                .or(() -> scenario.find("train"))
                .map(train -> Node.Mapping.EMPTY.with("train", train))
                .orElse(Node.Mapping.EMPTY);
        Problems own = new Problems();
        Optional<ConfiguredModel> model =
                standIns(stuck).model(standInEntry(name, entry.position()), defaults, question, List.of(), own);
        own.throwIfAny();
        return model.orElseThrow();
    }

    private Wiring standIns(PluginTimeoutException stuck) {
        return Wiring.of(catalog.with(List.of(new StandIns(stuck))), tables);
    }

    private static Node standInEntry(String name, Position position) {
        return new Node.Mapping(List.of(), position).with("use", STAND_IN).with("name", name);
    }

    private static String advice(PluginTimeoutException stuck) {
        return stuck.getMessage() + ". Raise time_limit if it needs longer";
    }

    private void merge(Problems own) {
        own.errors().forEach(error -> problems.error(error.position(), error.message()));
        own.warnings().forEach(warning -> problems.warning(warning.position(), warning.message()));
    }

    private record StandIns(PluginTimeoutException stuck) implements PluginProvider {
        @Override
        public List<Plugin<Model>> models() {
            CurveModel model = context -> {
                throw stuck;
            };
            return List.of(Plugin.of(description(), options -> model));
        }

        @Override
        public List<Plugin<Metric>> metrics() {
            Metric metric = prediction -> {
                throw stuck;
            };
            return List.of(Plugin.of(description(), options -> metric));
        }

        private static Description.Builder description() {
            return Description.of(STAND_IN, "Its plugin never returned, so it gave no results.");
        }
    }
}
