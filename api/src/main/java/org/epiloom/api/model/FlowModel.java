package org.epiloom.api.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.flow.Groups;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Position;

/**
 * A compartment model as a declaration. The framework checks, compiles, solves and fits it. Immutable.
 *
 * <pre>{@code
 * FlowModel.compartments("S", "I", "R")
 *         .flow("infection", "S", "I", "beta * I / N")
 *         .flow("recovery", "I", "R", "gamma")
 *         .observe("cases", "infection")
 *         .initial("I", "1")
 *         .rest("S")
 *         .parameter(Parameter.fitted("beta", 0.3, 0.01, 5).meaning("transmission", "per day"))
 *         .parameter(Parameter.fixed("gamma", 0.1).meaning("recovery", "per day"))
 *         .plugin(Description.of("my-sir", "A plain SIR model."));
 * }</pre>
 */
public final class FlowModel implements Model {
    private final Builder parts;

    private FlowModel(Builder parts) {
        this.parts = parts;
    }

    /** Starts a declaration from its compartments. */
    public static Builder compartments(String... names) {
        return new Builder(List.of(names));
    }

    /** Returns a builder that starts from this declaration. */
    public Builder toBuilder() {
        return new Builder(parts);
    }

    /** Returns the compartments. */
    @Override
    public List<String> compartments() {
        return parts.compartments;
    }

    /** Returns the flows. */
    public List<Flow> flows() {
        return List.copyOf(parts.flows);
    }

    /** Returns the parameters that are numbers. */
    public List<Parameter> parameters() {
        return List.copyOf(parts.parameters);
    }

    /** Returns the parameters that are formulas. */
    public List<Formula> definitions() {
        return List.copyOf(parts.definitions);
    }

    /** Returns how each emitted signal follows from flows and compartments. */
    public List<Formula> observations() {
        return List.copyOf(parts.observations);
    }

    /** Returns the starting values. Compartments without one start empty. */
    public List<Formula> initials() {
        return List.copyOf(parts.initials);
    }

    /** Returns the compartment that starts with the rest of the population, or empty text. */
    public String rest() {
        return parts.rest;
    }

    /** Returns, by compartment, the signal whose reported totals are its past before t = 0. */
    public Map<String, String> pasts() {
        return Collections.unmodifiableMap(parts.pasts);
    }

    /** Returns the flows that are new infections, or none if they are to be inferred. */
    public List<String> infections() {
        return parts.infections;
    }

    /** Returns the groups. */
    public Groups groups() {
        return parts.groups;
    }

    /** Returns the axes of the strata. A model has these or {@link #groups()}. */
    public List<Axis> strata() {
        return List.copyOf(parts.strata);
    }

    /** Returns the compartments that stand outside the population, each with the axes that split it. */
    public Map<String, List<String>> outside() {
        return Collections.unmodifiableMap(parts.outside);
    }

    /** Returns how a signal's reports come about. */
    public ObservationModel observationModel(String signal) {
        return parts.reports.getOrDefault(signal, ObservationModel.NONE);
    }

    /**
     * Returns what the builder's {@code by}, {@code knots} and {@code changes} declared, by parameter. Each entry is the
     * YAML that a scenario would write under {@code parameters}, such as {@code {by: age, values: [1, 0.3]}}, so the two
     * are read and checked alike. A scenario's entry for a parameter replaces the one here.
     */
    public Node.Mapping varyingParameters() {
        return parts.varyingParameters;
    }

    /**
     * Returns what the builder's {@code initialBy} declared, by compartment. Each entry is the YAML that a scenario would
     * write under {@code initial}, and replaces that compartment's formula among the {@link #initials()}.
     */
    public Node.Mapping varyingInitials() {
        return parts.varyingInitials;
    }

    /** Collects a declaration. Formulas are parsed at once, and their names are checked when a scenario uses it. */
    public static final class Builder {
        private final List<String> compartments;
        private final List<Flow> flows = new ArrayList<>();
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<Formula> definitions = new ArrayList<>();
        private final List<Formula> observations = new ArrayList<>();
        private final List<Formula> initials = new ArrayList<>();
        private final Map<String, String> pasts = new TreeMap<>();
        private String rest = "";
        private List<String> infections = List.of();
        private Groups groups = Groups.NONE;
        private final List<Axis> strata = new ArrayList<>();
        private final Map<String, List<String>> outside = new LinkedHashMap<>();
        private final Map<String, ObservationModel> reports = new LinkedHashMap<>();
        private Node.Mapping varyingParameters = Node.Mapping.EMPTY;
        private Node.Mapping varyingInitials = Node.Mapping.EMPTY;

        private Builder(List<String> compartments) {
            this.compartments = compartments;
        }

        private Builder(Builder other) {
            compartments = other.compartments;
            flows.addAll(other.flows);
            parameters.addAll(other.parameters);
            definitions.addAll(other.definitions);
            observations.addAll(other.observations);
            initials.addAll(other.initials);
            pasts.putAll(other.pasts);
            rest = other.rest;
            infections = other.infections;
            groups = other.groups;
            strata.addAll(other.strata);
            outside.putAll(other.outside);
            reports.putAll(other.reports);
            varyingParameters = other.varyingParameters;
            varyingInitials = other.varyingInitials;
        }

        /** Adds a flow at a rate per person in {@code from}, per day. With {@code to} empty, they leave the model. */
        public Builder flow(String name, String from, String to, String rate) {
            return flow(new Flow(name, from, to, Expression.parse(rate, Position.NONE), true, Position.NONE));
        }

        /** Adds a flow. */
        public Builder flow(Flow flow) {
            flows.add(flow);
            return this;
        }

        /** Adds a flow of so many people a day. With {@code from} empty, they are born. */
        public Builder totalFlow(String name, String from, String to, String total) {
            return flow(new Flow(name, from, to, Expression.parse(total, Position.NONE), false, Position.NONE));
        }

        /** Adds a parameter that is a number. */
        public Builder parameter(Parameter parameter) {
            parameters.add(parameter);
            return this;
        }

        /** Adds a parameter that is a formula of time, parameters, signals or compartments. */
        public Builder define(String name, String expression) {
            definitions.add(formula(name, expression));
            return this;
        }

        /** Emits a signal: a count if the formula names a flow, and otherwise a level. */
        public Builder observe(String signal, String expression) {
            return observe(formula(signal, expression));
        }

        /** Emits the signal that a formula is named for. */
        public Builder observe(Formula observation) {
            observations.add(observation);
            return this;
        }

        /** Sets a compartment's starting value. The formula may name other compartments' starting values. */
        public Builder initial(String compartment, String expression) {
            initials.add(formula(compartment, expression));
            return this;
        }

        /** Starts a compartment with everyone who is in no other. */
        public Builder rest(String compartment) {
            rest = compartment;
            return this;
        }

        /** Lets delays read a compartment's past before t = 0 from a signal's totals, where they were reported. */
        public Builder past(String compartment, String signal) {
            pasts.put(compartment, signal);
            return this;
        }

        /** Names the flows that are new infections, for R0, where they cannot be inferred. */
        public Builder infections(String... names) {
            infections = List.of(names);
            return this;
        }

        /** Splits every compartment into groups. */
        public Builder groups(Groups split) {
            groups = split;
            return this;
        }

        /** Splits the population along one more axis. */
        public Builder stratify(Axis axis) {
            strata.add(axis);
            return this;
        }

        /** Takes a compartment out of the population, as mosquitoes are. Only the named axes and the regions split it. */
        public Builder outside(String compartment, String... axes) {
            outside.put(compartment, List.of(axes));
            return this;
        }

        /** Emits a signal with a model of its reports. Under the binomial, the formula counts what could be reported. */
        public Builder observe(String signal, String expression, ObservationModel model) {
            return observe(formula(signal, expression), model);
        }

        /** Emits the signal that a formula is named for, with a model of its reports. */
        public Builder observe(Formula observation, ObservationModel model) {
            reports.put(observation.name(), model);
            return observe(observation);
        }

        /**
         * Gives a parameter a formula for each level of an axis. Without formulas, each level gets its own copy of the
         * {@link #parameter} of that name, to be fitted apart.
         */
        public Builder by(String parameter, String axis, String... values) {
            return vary(parameter, byLevel(axis, values).entries());
        }

        /** Gives a parameter a formula for each level of an axis, by the levels' names. That suits the regions. */
        public Builder by(String parameter, String axis, Map<String, String> values) {
            return vary(parameter, byLevel(axis).with("values", named(values)).entries());
        }

        /** Gives each combination of several axes' levels its own copy of a {@link #parameter}, to be fitted apart. */
        public Builder by(String parameter, List<String> axes) {
            return vary(parameter, "by", texts(axes));
        }

        /** Sets a compartment's starting value in each level of an axis, by the levels' names. */
        public Builder initialBy(String compartment, String axis, Map<String, String> values) {
            varyingInitials = varyingInitials.with(compartment, byLevel(axis).with("values", named(values)));
            return this;
        }

        /** Sets a compartment's starting value in each level of an axis. */
        public Builder initialBy(String compartment, String axis, String... values) {
            varyingInitials = varyingInitials.with(compartment, byLevel(axis, values));
            return this;
        }

        /** Fits a {@link #parameter} at evenly spaced knots from t = 0 to the origin, with straight lines between. */
        public Builder knots(String parameter, int count) {
            return vary(parameter, "knots", new Node.Text(String.valueOf(count)));
        }

        /** Fits a {@link #parameter} at knots on some dates, with straight lines between. */
        public Builder knots(String parameter, LocalDate... dates) {
            return vary(parameter, "knots", listed(dates));
        }

        /** Lets a parameter run in straight lines between formulas on some dates. */
        public Builder knots(String parameter, Map<LocalDate, String> values) {
            return vary(parameter, "knots", named(values));
        }

        /** Fits a {@link #parameter} anew from each of some dates on. */
        public Builder changes(String parameter, LocalDate... dates) {
            return vary(parameter, "changes", listed(dates));
        }

        /** Lets a {@link #parameter} jump to formulas on some dates. */
        public Builder changes(String parameter, Map<LocalDate, String> values) {
            return vary(parameter, "changes", named(values));
        }

        private static Node listed(LocalDate[] dates) {
            return texts(Arrays.stream(dates).map(LocalDate::toString).toList());
        }

        private Builder vary(String parameter, String key, Node value) {
            return vary(parameter, Node.Mapping.EMPTY.with(key, value).entries());
        }

        private Builder vary(String parameter, List<Node.Entry> keys) {
            Node.Mapping setting =
                    varyingParameters.find(parameter).orElse(Node.Mapping.EMPTY).asMapping();
            for (Node.Entry key : keys) {
                setting = setting.with(key.key(), key.value());
            }
            varyingParameters = varyingParameters.with(parameter, setting);
            return this;
        }

        private static Node.Mapping byLevel(String axis, String... values) {
            Node.Mapping setting = Node.Mapping.EMPTY.with("by", axis);
            return values.length == 0 ? setting : setting.with("values", texts(List.of(values)));
        }

        private static Node texts(List<String> items) {
            return new Node.Sequence(items.stream().<Node>map(Node.Text::new).toList(), Position.NONE);
        }

        private static Node named(Map<? extends Comparable<?>, String> values) {
            return new Node.Mapping(
                    new TreeMap<>(values)
                            .entrySet().stream()
                                    .map(entry -> new Node.Entry(
                                            entry.getKey().toString(), Position.NONE, new Node.Text(entry.getValue())))
                                    .toList(),
                    Position.NONE);
        }

        /** Returns the declaration. */
        public FlowModel build() {
            return new FlowModel(new Builder(this));
        }

        /** Returns the declaration as a plugin, with its parameters and signals added to the description. */
        public Plugin<Model> plugin(Description.Builder description) {
            FlowModel model = build();
            return plugin(description, options -> model);
        }

        /**
         * Returns a plugin whose options change this declaration. The description gets this declaration's parameters
         * and signals, and the function returns the model for a scenario's options.
         */
        public Plugin<Model> plugin(Description.Builder description, Function<Options, FlowModel> variant) {
            description.parameters(parameters.toArray(Parameter[]::new));
            description.emits(observations.stream().map(Formula::name).toArray(String[]::new));
            return Plugin.of(description, variant);
        }

        private static Formula formula(String name, String expression) {
            return new Formula(name, Expression.parse(expression, Position.NONE), Position.NONE);
        }
    }
}
