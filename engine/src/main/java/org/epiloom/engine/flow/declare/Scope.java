package org.epiloom.engine.flow.declare;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.epiloom.api.data.Series;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.model.FlowModel;
import org.epiloom.engine.flow.strata.Strata;

/** What a model's names stand for, and along which axes each formula varies. Safe for many threads. */
public final class Scope {
    /** The signals from which the state at t = 0 is estimated, the most telling first. */
    public static final List<String> STARTING_SIGNALS = List.of("active", "cases", "deaths", "recoveries");

    /** What {@code reported} estimates where the data lacks it. */
    static final List<String> ESTIMATED = List.of("active", "recoveries", "deaths");

    private final FlowModel model;
    private final Strata strata;
    private final Map<String, Quantity> definitions;
    private final Set<String> numbers;
    private final Map<String, Series.Kind> signals;
    private final Map<String, Integer> compartments = new LinkedHashMap<>();
    private final Map<String, Flow> flows = new LinkedHashMap<>();
    private final Map<String, Integer> stages = new HashMap<>();
    private final Set<String> outside;
    private final Map<String, Integer> shapes = new ConcurrentHashMap<>();

    /** Takes the parameters that are formulas, and the names of those that are numbers. */
    Scope(
            FlowModel model,
            Strata strata,
            Map<String, Quantity> definitions,
            Set<String> numbers,
            Map<String, Series.Kind> signals) {
        this.model = model;
        this.strata = strata;
        this.definitions = definitions;
        this.numbers = numbers;
        this.signals = signals;
        outside = model.outside().keySet();
        model.compartments().forEach(name -> compartments.put(name, strata.all()));
        model.outside()
                .forEach((name, axes) -> compartments.replace(
                        name, strata.shapeWhere(axis -> axis.isRegions() || axes.contains(axis.name()))));
        model.flows().forEach(flow -> {
            flows.put(flow.name(), flow);
            flow.sources().forEach(source -> stages.merge(source, flow.stages(), Math::max));
        });
    }

    public Strata strata() {
        return strata;
    }

    public List<String> compartments() {
        return model.compartments();
    }

    public List<Flow> flows() {
        return model.flows();
    }

    /** Returns the parameters that are formulas. */
    public Map<String, Quantity> definitions() {
        return definitions;
    }

    public Set<String> signals() {
        return signals.keySet();
    }

    public boolean isCompartment(String name) {
        return compartments.containsKey(name);
    }

    public boolean isOutside(String compartment) {
        return outside.contains(compartment);
    }

    public Optional<Flow> flow(String name) {
        return Optional.ofNullable(flows.get(name));
    }

    /** Returns the number of a compartment's hidden stages. */
    public int stages(String compartment) {
        return Math.max(1, stages.getOrDefault(compartment, 1));
    }

    /** Returns how the data reports a signal or its parts, if it does. */
    public Optional<Series.Kind> reported(String signal) {
        return Optional.ofNullable(signals.get(signal)).or(() -> signals.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(signal + "["))
                .map(Map.Entry::getValue)
                .findFirst());
    }

    /** Returns whether a name stands for a signal of the data, and for nothing of the model's. */
    public boolean isSignal(String name) {
        return !isCompartment(name)
                && !flows.containsKey(name)
                && !definitions.containsKey(name)
                && !numbers.contains(name)
                && !Symbols.isReserved(name)
                && reported(name).isPresent();
    }

    /** Returns the shape of a signal's values: by region, and by the levels for which the data has parts. */
    public int signalShape(String signal) {
        return strata.regions() | strata.partsOf(signal, signals.keySet());
    }

    /** Returns the shape of {@code reported(signal)}. The estimated signals share one, so that they can be added. */
    public int reportedShape(String signal) {
        return ESTIMATED.contains(signal)
                ? STARTING_SIGNALS.stream()
                        .mapToInt(this::signalShape)
                        .filter(shape -> shape != strata.regions())
                        .findFirst()
                        .orElse(strata.regions())
                : signalShape(signal);
    }

    public int shape(Flow flow) {
        return compartments.getOrDefault(flow.sources().isEmpty() ? flow.to() : flow.from(), strata.all());
    }

    public int shape(Quantity quantity) {
        return quantity.formulas().stream().mapToInt(this::shape).reduce(quantity.axis(), (a, b) -> a | b);
    }

    public int shape(String name) {
        Integer shape = shapes.get(name);
        if (shape == null) {
            Quantity definition = definitions.get(name);
            shape = isCompartment(name)
                    ? compartments.getOrDefault(name, Strata.SCALAR)
                    : definition != null
                            ? shape(definition)
                            : name.equals(Symbols.GROUP_POPULATION)
                                    ? strata.all()
                                    : isSignal(name)
                                            ? signalShape(name)
                                            : flow(name).map(this::shape).orElse(Strata.SCALAR);
            shapes.put(name, shape);
        }
        return shape;
    }

    public int shape(Expression formula) {
        if (!(formula instanceof Expression.Call call)) {
            return formula instanceof Expression.Name name ? shape(name.name()) : Strata.SCALAR;
        }
        return switch (call.operation()) {
            case MIXED -> mixingShape();
            case REPORTED -> reportedShape(Symbols.named(call, 0));
            case SUM -> Strata.SCALAR;
            case SUM_OVER -> shape(call.arguments().get(0)) & ~strata.shapeOf(Symbols.named(call, 1));
            default -> {
                int shape = Strata.SCALAR;
                for (Expression argument : call.arguments()) {
                    shape |= shape(argument);
                }
                yield shape;
            }
        };
    }

    /** Returns the axes along which people do not mix evenly: those with contacts, and the regions. */
    public int mixingShape() {
        return strata.shapeWhere(axis -> axis.isRegions() || axis.contacts().isPresent());
    }
}
