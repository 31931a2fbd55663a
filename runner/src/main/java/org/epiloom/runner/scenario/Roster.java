package org.epiloom.runner.scenario;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.PluginFactory;
import org.epiloom.engine.plugin.PluginRegistry;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.MemberChoice;

/** Reads {@code models}: wires each one, adds the baseline, and gives ensembles their members. */
final class Roster {
    private final Node.Mapping scenario;
    private final ForecastSpecification question;
    private final WatchedWiring wiring;
    private final Inputs inputs;
    private final Problems problems;
    private final Map<String, ConfiguredModel> models = new LinkedHashMap<>();
    private final Set<String> names = new LinkedHashSet<>();
    private String baseline = "";

    Roster(
            Node.Mapping scenario,
            ForecastSpecification question,
            WatchedWiring wiring,
            Inputs inputs,
            Problems problems) {
        this.scenario = scenario;
        this.question = question;
        this.wiring = wiring;
        this.inputs = inputs;
        this.problems = problems;
    }

    String baseline() {
        return baseline;
    }

    List<ConfiguredModel> read(WhatIfReader whatIfs) {
        List<Node> entries = scenario.find("models").map(Node::asList).orElse(List.of());
        if (entries.isEmpty()) {
            problems.error(
                    scenario.find("models").orElse(scenario).position(),
                    "list the models under 'models', such as models: [gpcp]. 'epiloom list' shows them all");
        }
        entries.forEach(entry -> problems.check(() -> add(ModelFiles.expand(entry, inputs, problems), whatIfs.all())));
        if (!question.isSimulation()) {
            problems.check(() -> addBaseline(whatIfs.all()));
        } else if (scenario.find("baseline").isPresent()) {
            problems.warning(
                    scenario.get("baseline").position(),
                    "'baseline' has no effect: a simulation has no data to score against");
        }
        List.copyOf(models.values()).forEach(model -> problems.check(() -> giveMembers(model)));
        if (models.size() == names.size() && models.values().stream().noneMatch(WatchedWiring::isStandIn)) {
            whatIfs.check(List.copyOf(models.values()));
            checkTarget();
        }
        return List.copyOf(models.values());
    }

    private void add(Node entry, List<WhatIf> whatIfs) {
        Node.Mapping given = PluginFactory.spelledOut(entry);
        String name = given.find("name").orElseGet(() -> given.get("use")).asText();
        if (!names.add(name)) {
            problems.error(
                    entry.position(),
                    "two models are called '" + name + "'. Give one a name of its own, as in {name: " + name
                            + "-2, use: ...}");
        }
        wiring.model(entry, name, whatIfs).ifPresent(model -> {
            models.putIfAbsent(name, model);
            if (model.specification().model().needsPopulation()
                    && question.largestPopulation().isEmpty()
                    && !question.regions().isEmpty()) {
                problems.error(
                        entry.position(),
                        "the model '" + name + "' needs a population"
                                + (scenario.find("population").isPresent()
                                        ? ", and 'population' gives none for these regions"
                                        : ". Add 'population': a number, or {file:, region:, column:}"));
            }
        });
    }

    private void addBaseline(List<WhatIf> whatIfs) {
        Optional<Node> given = scenario.find("baseline");
        String builtIn = PluginRegistry.builtIn(Defaults.baseline());
        baseline =
                given.map(Node::asText).orElse(isTakenByAPlugin(Defaults.baseline()) ? builtIn : Defaults.baseline());
        if (!names.contains(baseline)) {
            add(
                    given.orElse(new Node.Mapping(List.of(), scenario.position())
                            .with("use", builtIn)
                            .with("name", baseline)),
                    whatIfs);
        }
    }

    /** A user's plugin does not become the baseline by having its id. */
    private boolean isTakenByAPlugin(String name) {
        return Optional.ofNullable(models.get(name))
                .filter(model -> model.description().id().equals(name)
                        && !model.plugins().get(0).isBuiltIn())
                .isPresent();
    }

    private void giveMembers(ConfiguredModel model) {
        if (model.specification().model() instanceof Combiner combiner) {
            List<String> order = List.copyOf(names);
            List<String> others = order.stream()
                    .filter(name -> !isCombiner(name) || order.indexOf(name) < order.indexOf(model.name()))
                    .toList();
            List<String> usual = others.stream()
                    .filter(name -> !isCombiner(name) && !name.equals(baseline))
                    .toList();
            Position position = model.specification().setting().position();
            ConfiguredModel combining = wiring.withMembers(model, combiner, new MemberChoice(others, usual));
            combining.members().forEach(member -> new Node.Text(member, position).asChoice("member", others));
            models.put(model.name(), combining);
        }
    }

    private boolean isCombiner(String name) {
        return Optional.ofNullable(models.get(name))
                .filter(ConfiguredModel::isCombiner)
                .isPresent();
    }

    /** With data, each model is checked for the target as it is wired. */
    private void checkTarget() {
        Set<String> emitted = models.values().stream()
                .flatMap(model -> model.specification().emits().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (question.isSimulation() && !question.target().isEmpty() && !emitted.contains(question.target())) {
            problems.error(
                    scenario.get("target").position(),
                    "no model predicts this " + Problems.unknown("target", question.target(), emitted));
        }
    }
}
