package org.epiloom.runner.authoring;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.epiloom.api.Description;
import org.epiloom.api.data.Period;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.print.Equations;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;
import org.epiloom.engine.plugin.TableSource;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.Wiring;

/** Describes plugins as text that reads well in a terminal and is also Markdown. */
public final class Reference {

    private final Wiring wiring;
    private final StringBuilder text = new StringBuilder();

    private Reference(Catalog catalog, TableSource tables) {

        this.wiring = Wiring.of(catalog, tables);
    }

    /** Returns a line for each plugin, by kind. */
    public static String list(Catalog catalog) {
        StringBuilder text = new StringBuilder();
        for (Kind<?> kind : Kind.ALL) {
            text.append(text.isEmpty() ? "" : "\n").append(kind.key()).append(":\n");
            catalog.registry(kind)
                    .plugins()
                    .forEach((id, plugin) -> text.append(String.format(
                            Locale.ROOT,
                            "  %-22s %s\n",
                            id,
                            plugin.description().summary())));
        }
        return text.toString();
    }

    /** Returns the whole reference. */
    public static String ofAll(Catalog catalog, TableSource tables) {
        Reference reference = new Reference(catalog, tables);
        reference.text.append(
                "# Plugin reference\n\nMade from the plugins' own descriptions by `./epiloom describe > docs/reference.md`.\n");
        Kind.ALL.forEach(kind ->
                catalog.registry(kind).plugins().values().forEach(plugin -> reference.add(kind, plugin.description())));
        return reference.text.toString();
    }

    /** Describes the plugins of any kind that have an id, or refuses one that none has. */
    public static String ofId(String id, Catalog catalog, TableSource tables) {
        Reference reference = new Reference(catalog, tables);
        Kind.ALL.forEach(
                kind -> catalog.registry(kind).find(id).ifPresent(plugin -> reference.add(kind, plugin.description())));
        if (reference.text.isEmpty()) {
            List<String> known = Kind.ALL.stream()
                    .flatMap(kind -> catalog.registry(kind).plugins().keySet().stream())
                    .toList();
            throw new InvalidInputException(Position.NONE, Problems.unknown("plugin", id, known));
        }
        return reference.text.substring(1);
    }

    /** Describes the model of an entry of {@code models}, as a simulation would have it. */
    public static String ofEntry(Node entry, Catalog catalog, TableSource tables) {
        Reference reference = new Reference(catalog, tables);
        Problems problems = new Problems();
        Optional<ConfiguredModel> model = reference.simulated(entry, problems);
        problems.throwIfAny();
        reference.add(model.orElseThrow());
        return reference.text.substring(1);
    }

    /** Describes a scenario's models, with its changes. */
    public static String ofModels(List<ConfiguredModel> models, Catalog catalog, TableSource tables) {
        Reference reference = new Reference(catalog, tables);
        models.forEach(reference::add);
        return reference.text.substring(1);
    }

    private Optional<ConfiguredModel> simulated(Node entry, Problems problems) {
        ForecastSpecification question = new ForecastSpecification(
                Period.DAY, List.of(), Map.of(), "", 1, ForecastSpecification.HUB_LEVELS, OptionalDouble.empty());
        return wiring.model(entry, Node.Mapping.EMPTY, question, List.of(), problems);
    }

    private void add(ConfiguredModel model) {
        paragraph("## " + model.name());
        paragraph(model.description().summary());
        section(
                "Parameters",
                model.specification().parameters().stream().map(Reference::line).toList());
        paragraph(
                model.specification().needs().isEmpty()
                        ? ""
                        : "Needs from the data: "
                                + String.join(", ", model.specification().needs()) + ".");
        model.equations().ifPresent(this::add);
    }

    private void add(Kind<?> kind, Description description) {
        paragraph("## " + description.id() + " (" + kind.key() + ")");
        paragraph(description.summary());
        paragraph(description.details());
        paragraph(description.needs().isEmpty() ? "" : "Needs: " + String.join(", ", description.needs()) + ".");
        paragraph(description.emits().isEmpty() ? "" : "Predicts: " + String.join(", ", description.emits()) + ".");
        section("Options", description.options().stream().map(Reference::line).toList());
        section(
                "Parameters",
                description.parameters().stream().map(Reference::line).toList());
        if (kind == Kind.MODEL) {
            simulated(new Node.Text(description.id()), new Problems())
                    .flatMap(ConfiguredModel::equations)
                    .ifPresent(this::add);
        }
        paragraph(description.citation().isEmpty() ? "" : "Cite: " + description.citation());
    }

    private void add(Equations equations) {
        int from = equations.arrows().stream()
                .mapToInt(arrow -> arrow.from().length())
                .max()
                .orElse(0);
        int name = equations.arrows().stream()
                .mapToInt(arrow -> arrow.name().length())
                .max()
                .orElse(0);
        paragraph("Flows:");
        paragraph(equations.arrows().stream()
                .map(arrow -> ("    " + " ".repeat(from - arrow.from().length()) + arrow.from() + " --" + arrow.name()
                                + "-".repeat(name - arrow.name().length()) + "--> " + arrow.to())
                        .stripTrailing())
                .collect(Collectors.joining("\n")));
        paragraph("Equations:");
        paragraph(equations.lines().stream().map(line -> "    " + line).collect(Collectors.joining("\n")));
    }

    private static String line(Option<?> option) {
        String choices = option.choices().isEmpty()
                ? ""
                : " " + (option.type() != Option.Type.TEXT ? "Built in: " : "One of: ")
                        + String.join(", ", option.choices()) + ".";
        String usual = option.isRequired()
                ? " Required."
                : PluginFactory.defaultOf(option)
                        .map(value -> " Default: " + words(value) + ".")
                        .orElse("");
        return "`" + option.name() + "`: " + option.help() + choices + usual;
    }

    private static String words(Node value) {
        if (value instanceof Node.Text scalar) {
            return scalar.isNumber() ? number(scalar.asNumber()) : scalar.text();
        }
        return value instanceof Node.Sequence list
                ? list.items().stream().map(Reference::words).collect(Collectors.joining(", ", "[", "]"))
                : "built in";
    }

    private static String line(Parameter parameter) {
        String meaning = parameter.meaning().isEmpty()
                ? ""
                : parameter.meaning() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")") + "; ";
        return "`" + parameter.name() + "`: " + meaning
                + (parameter.isFitted()
                        ? "fitted from " + number(parameter.value()) + " within [" + number(parameter.lower()) + ", "
                                + number(parameter.upper()) + "]"
                        : "fixed at " + number(parameter.value()));
    }

    private static String number(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    private void section(String title, List<String> items) {
        if (!items.isEmpty()) {
            paragraph(title + ":");
            paragraph(items.stream().map(item -> "- " + item).collect(Collectors.joining("\n")));
        }
    }

    private void paragraph(String words) {
        text.append(words.isEmpty() ? "" : "\n" + words + "\n");
    }
}
