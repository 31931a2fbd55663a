package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Dependencies;
import org.epiloom.engine.flow.graph.Differentiation;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Secants;
import org.epiloom.engine.flow.graph.Term;
import org.epiloom.engine.flow.graph.Unrolling;
import org.epiloom.engine.flow.graph.Value;
import org.epiloom.engine.whatif.WhatIfEffect;

/** A model as JVM code, shared by all threads. Each solve has a memory of its own, as the {@link MemoryLayout} describes it. */
public final class Program {
    /** The series of new infections, whatever a model observes. */
    public static final String INFECTIONS = WhatIfEffect.INFECTIONS;

    /** The series of the effective reproduction number. */
    public static final String EFFECTIVE = "Rt";

    /** The series that every model gets, unless it has one of that name itself. */
    public static final List<String> OWN_SERIES = List.of(INFECTIONS, EFFECTIVE);

    /** At the end of a day, a switch at that very midnight has not yet happened: comparisons see t plus this. */
    public static final double JUST_BEFORE = -1e-9;

    /** With up to this many operations in its rates, a model is faster written out than in loops. */
    private static final int MOST_UNROLLED = 150;

    private record Method(Tableau tableau, boolean adaptive) {}

    private final Declaration declaration;
    private final Stoichiometry network;
    private final MemoryLayout layout;
    private final Graph graph = new Graph();
    private final Lowering lowering;
    private final Hoisting hoisting;
    private final ModelOutputs outputs;
    private final List<Value> flowRates;
    private final List<Value> switches;
    private final List<GammaNoise> noises;
    private final Map<String, Cells> delayArguments = new HashMap<>();
    private final Dependencies dependencies;
    private final BitSet active;
    private final BitSet inexact;
    private final boolean variesInTime;
    private final Map<Method, FusedStep> fused = new HashMap<>();

    /** Works out what is constant through a solve. */
    public final Procedure constants;

    /** Sets the state at t = 0. */
    public final Procedure start;

    /** Works out what changes only at midnight or at a switch. */
    public final Procedure piecewise;

    /** Sets the rates at the probe. Its derivatives are by the probe. */
    public final Procedure rates;

    /** Sets the {@link #signals()}. */
    public final Procedure observe;

    /** Sets the {@link #otherSeries()}. It must run before {@link #observe}. */
    public final Procedure describe;

    /** Its tangent is how the rates change with the infected: the secant from a state without them. */
    public final Procedure invasion;

    /** Compiles a declaration, with room for a what-if to change some parameters, each on some days only or not. */
    public Program(Declaration declaration, Map<String, Boolean> changed) {
        this.declaration = declaration;
        Scope scope = declaration.scope();
        network = new Stoichiometry(declaration);
        layout = new MemoryLayout(
                network.compartments(),
                network.flows(),
                declaration.parameters().size(),
                scope.strata().size(scope.strata().regions()));
        lowering = new Lowering(declaration, network, layout, graph, changed);
        List<Value> plainRates = new TransitionRates(lowering, scope, network, layout, List.of()).all();
        List<Assignment> starting = starting();
        outputs = new ModelOutputs(declaration, lowering, layout);
        List<Assignment> fixed = new ArrayList<>();
        noises = scope.flows().stream()
                .filter(flow -> flow.noise().isPresent())
                .flatMap(flow -> GammaNoise.of(flow, lowering, scope, network, layout, fixed).stream())
                .toList();
        declaration.observations().forEach(observation -> addDelayArguments(observation, fixed));
        fixed.addAll(lowering.lags());
        switches = Unrolling.elements(graph, lowering.discontinuities.switches()).stream()
                .filter(value -> value.changesWith(Cause.SWITCH))
                .distinct()
                .toList();

        hoisting = new Hoisting(
                graph, layout, Unrolling.cost(plainRates) + network.compartments() + network.flows() <= MOST_UNROLLED);
        flowRates = hoisting.values(plainRates);
        variesInTime = flowRates.stream().anyMatch(rate -> rate.changesWith(Cause.TIME));
        List<Assignment> observing = hoisting.assignments(outputs.observing);
        List<Assignment> describing = hoisting.assignments(outputs.describing);
        List<Value> invaded = new TransitionRates(
                        lowering,
                        scope,
                        network,
                        layout,
                        declaration.transmission().infected())
                .all();
        List<Assignment> invading = hoisting.assignments(intoRates(undelayed(invaded), layout.rates));
        List<Assignment> constant = Stream.concat(hoisting.finished(fixed).stream(), hoisting.constants.stream())
                .toList();
        dependencies = new Dependencies(
                Stream.of(constant, hoisting.finished(starting), hoisting.piecewise, motion(), observing)
                        .flatMap(List::stream)
                        .toList());
        BitSet fitted = new BitSet();
        IntStream.range(0, declaration.parameters().size())
                .filter(i -> declaration.parameters().get(i).isFitted())
                .forEach(i -> fitted.set(layout.parameters.offset() + i));
        active = dependencies.effects(fitted);
        BitSet jumping = Graph.reads(lowering.discontinuities.jumps().stream()
                .filter(jump -> jump.causes() >= Cause.SWITCH.bit())
                .toList());
        lowering.slots().forEach(slot -> slot.lags().mark(jumping));
        delayArguments.values().forEach(cells -> cells.mark(jumping));
        inexact = dependencies.causes(jumping);

        constants = new Procedure(graph, constant, active);
        start = new Procedure(graph, hoisting.finished(starting), active);
        piecewise = new Procedure(graph, hoisting.piecewise, active);
        observe = new Procedure(graph, observing, active);
        describe = new Procedure(graph, describing, active);
        rates = atProbe();
        invasion = secants(invading);
    }

    private List<Assignment> starting() {
        return network.blocks().stream()
                .map(block -> graph.assign(
                        layout.state.slice(block.offset(), block.size()),
                        block.stage() == 0 && declaration.scope().isCompartment(block.name())
                                ? lowering.algebra.repeated(
                                        lowering.name(block.name(), Lowering.Moment.START), block.shape())
                                : graph.literal(0)))
                .toList();
    }

    private void addDelayArguments(Observation observation, List<Assignment> fixed) {
        List<Expression> arguments = observation.model().delay().arguments();
        Cells cells = layout.allocate(arguments.size());
        IntStream.range(0, arguments.size())
                .forEach(i -> fixed.add(new Assignment(
                        cells.slice(i, 1), lowering.constant(arguments.get(i)).value())));
        delayArguments.put(observation.signal(), cells);
    }

    private List<Assignment> intoRates(List<Value> values, Cells flows) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Assignment(
                        flows.slice(
                                network.transitions().get(i).offset(),
                                values.get(i).length()),
                        values.get(i)))
                .toList();
    }

    /** Returns assignments with the same dependencies as a day's steps and delays. */
    private List<Assignment> motion() {
        List<Assignment> motion = new ArrayList<>(intoRates(flowRates, layout.today));
        for (Stoichiometry.Block block : network.blocks()) {
            Value gain = lowering.balance(block, lowering::today).value();
            motion.add(graph.assign(layout.state.slice(block.offset(), block.size()), gain));
        }
        for (InputSlot slot : lowering.slots()) {
            Value lag = graph.read(slot.lags(), 0);
            motion.add(graph.assign(
                    slot.part(0),
                    slot.source() == InputSlot.Source.DELAYED || slot.source() == InputSlot.Source.DELAYED_RATE
                            ? graph.add(lag, present(slot))
                            : lag));
        }
        return hoisting.finished(motion);
    }

    private Value present(InputSlot slot) {
        return lowering.algebra.full(lowering.stock(network.stages(slot.name()).get(slot.stage())), slot.shape());
    }

    private List<Value> undelayed(List<Value> values) {
        Map<Cells, Value> now = new HashMap<>();
        for (InputSlot slot : slots(InputSlot.Source.DELAYED)) {
            now.put(slot.part(0), present(slot));
            now.put(slot.part(1), graph.literal(0));
        }
        return graph.substitute(values, value -> value.term() instanceof Term.Read read ? now.get(read.cells()) : null);
    }

    private Procedure atProbe() {
        BitSet probed = new BitSet();
        layout.probe.mark(probed);
        layout.rates.mark(probed);
        return new Procedure(
                graph,
                hoisting.finished(intoRates(
                        graph.substitute(
                                flowRates,
                                value -> value.term() instanceof Term.Read read
                                                && read.cells().offset() < layout.state.end()
                                        ? graph.read(
                                                layout.probe.slice(read.cells().offset(), value.length()), Cause.STATE)
                                        : null),
                        layout.rates)),
                probed);
    }

    private Procedure secants(List<Assignment> invading) {
        BitSet carried = new BitSet();
        Arrays.stream(network.numbers(declaration.transmission().infected())).forEach(carried::set);
        layout.rates.mark(carried);
        return new Procedure(
                graph,
                List.of(),
                () -> new Differentiation(
                        graph,
                        invading,
                        carried,
                        new Secants(
                                graph,
                                Assignment.values(invading),
                                value -> value.term() instanceof Term.Read read
                                                && read.cells().isAnyOf(carried)
                                        ? graph.literal(0)
                                        : null)));
    }

    public Declaration declaration() {
        return declaration;
    }

    public Stoichiometry network() {
        return network;
    }

    public MemoryLayout layout() {
        return layout;
    }

    public List<InputSlot> slots(InputSlot.Source source) {
        return lowering.slots().stream().filter(slot -> slot.source() == source).toList();
    }

    /** Returns the emitted signals, by region and then in their order. */
    public List<OutputSeries> signals() {
        return outputs.signals;
    }

    public List<OutputSeries> otherSeries() {
        return outputs.others;
    }

    /** Returns where the arguments of an observation's reporting delay are. */
    public Cells delayArguments(String signal) {
        return Objects.requireNonNull(delayArguments.get(signal));
    }

    /** Returns functions of time that are constant between the moments at which a step must end. */
    public List<Value> switches() {
        return switches;
    }

    public List<GammaNoise> noises() {
        return noises;
    }

    /** Returns whether the rates can change within a stretch while the state stands still. */
    public boolean variesInTime() {
        return variesInTime;
    }

    /** Returns whether a formula jumps at some value of a compartment. No step is made to end there. */
    public boolean jumpsWithState() {
        return lowering.discontinuities.jumps().stream().anyMatch(jump -> jump.changesWith(Cause.STATE));
    }

    /** Returns the parameters that can affect some cells, by their indices. */
    public BitSet parametersOf(BitSet cells) {
        return dependencies.causes(cells).get(layout.parameters.offset(), layout.parameters.end());
    }

    /** Returns the parameters that set the length of any delay, but for that of a signal. */
    public BitSet delayParameters() {
        BitSet cells = new BitSet();
        lowering.slots().stream()
                .filter(slot -> slot.source() != InputSlot.Source.SIGNAL)
                .forEach(slot -> slot.lags().mark(cells));
        delayArguments.values().forEach(arguments -> arguments.mark(cells));
        return parametersOf(cells);
    }

    /** Returns whether a parameter's derivatives are exact. They are not if it can move a jump or a delay. */
    public boolean isDifferentiable(int parameter) {
        return !declaration.needs().delays()
                && active.get(layout.parameters.offset() + parameter)
                && !inexact.get(layout.parameters.offset() + parameter);
    }

    /** Returns a tableau compiled together with the rates. */
    public FusedStep fuse(Tableau tableau, boolean adaptive) {
        synchronized (graph) {
            return fused.computeIfAbsent(
                    new Method(tableau, adaptive), method -> new StepFusion(lowering, network, layout, flowRates)
                            .fuse(tableau, adaptive, hoisting, active));
        }
    }
}
