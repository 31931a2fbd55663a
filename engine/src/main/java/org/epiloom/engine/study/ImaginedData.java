package org.epiloom.engine.study;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.Symbols;

/** Makes up the signals and regions that a flow model asks for, so that it can be described without a scenario. */
final class ImaginedData {
    private final Set<String> names = new TreeSet<>();
    private final Set<String> regions = new LinkedHashSet<>();
    private final String axis;
    private int fewestRegions = 1;

    private ImaginedData(FlowModel model) {
        Optional<Axis> own = model.strata().stream().filter(Axis::isRegions).findFirst();
        axis = own.map(Axis::name).orElse("");
        own.ifPresent(found -> {
            fewestRegions = Math.max(1, found.contactRows().size());
            found.contactPairs().forEach(pair -> regions.addAll(List.of(pair.from(), pair.to())));
        });
    }

    static ModelSetting of(FlowModel model, Node.Mapping parameters, Node.Mapping initial, ModelSetting setting) {
        ImaginedData data = new ImaginedData(model);
        for (Flow flow : model.flows()) {
            data.collect(flow.rate());
            data.regions.addAll(flow.where().getOrDefault(data.axis, List.of()));
            Stream.ofNullable(flow.becomes().get(data.axis))
                    .filter(level -> !level.equals(Flow.NEXT))
                    .forEach(data.regions::add);
        }
        Stream.of(model.observations(), model.definitions(), model.initials())
                .flatMap(List::stream)
                .forEach(formula -> data.collect(formula.expression()));
        model.observations()
                .forEach(observed ->
                        model.observationModel(observed.name()).spread().ifPresent(data::collect));
        Stream.of(parameters, initial).forEach(given -> given.entries()
                .forEach(entry -> data.collect(entry.value(), model.strata().size() == 1)));
        Stream.of(
                        model.compartments().stream(),
                        model.flows().stream().map(Flow::name),
                        model.parameters().stream().map(Parameter::name),
                        model.definitions().stream().map(Formula::name),
                        parameters.entries().stream().map(Node.Entry::key),
                        model.strata().stream().map(Axis::name),
                        Stream.of(Symbols.TIME, Symbols.POPULATION, Symbols.GROUP_POPULATION, Symbols.WEEKDAY, "rest"))
                .flatMap(declared -> declared)
                .forEach(data.names::remove);
        while (data.regions.size() < data.fewestRegions) {
            data.regions.add("region " + (data.regions.size() + 1));
        }
        ForecastSpecification question = setting.question();
        return new ModelSetting(
                setting.name(),
                setting.position(),
                new ForecastSpecification(
                        question.period(),
                        List.copyOf(data.regions),
                        data.names.stream().collect(Collectors.toMap(name -> name, name -> Series.Kind.CURRENT)),
                        "",
                        question.horizon(),
                        question.levels(),
                        OptionalDouble.empty()));
    }

    private void collect(Expression formula) {
        if (formula instanceof Expression.Name name) {
            names.add(name.name());
        } else if (formula instanceof Expression.Call call) {
            call.arguments().forEach(this::collect);
        }
    }

    private void collect(Node given, boolean byRegion) {
        if (given instanceof Node.Text text) {
            new Problems()
                    .attempt(() -> Expression.parse(text.text(), text.position()))
                    .ifPresent(this::collect);
        } else if (given instanceof Node.Sequence list) {
            fewestRegions = byRegion ? Math.max(fewestRegions, list.items().size()) : fewestRegions;
            list.items().forEach(item -> collect(item, false));
        } else if (given instanceof Node.Mapping mapping) {
            boolean regional = mapping.find("by")
                    .filter(by -> by.asList().stream()
                            .limit(1)
                            .anyMatch(first -> first instanceof Node.Text word
                                    && word.text().equals(axis)))
                    .isPresent();
            if (regional && mapping.find("values").orElse(Node.Mapping.EMPTY) instanceof Node.Mapping named) {
                named.entries().forEach(entry -> regions.add(entry.key()));
            }
            mapping.without(List.of("by", "drift", "prior", "bounds"))
                    .entries()
                    .forEach(entry ->
                            collect(entry.value(), regional && entry.key().equals("values")));
        }
    }
}
