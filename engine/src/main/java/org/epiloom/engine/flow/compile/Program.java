package org.epiloom.engine.flow.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.declare.Declaration;

/**
 * A model as JVM code, shared by all threads. Each solve has a memory of its own, which starts with the cells named
 * here, then the groups' shares, then the parameters.
 */
public final class Program {
    public static final int POPULATION = 0;

    /** The date at whose end t is 0, as a day of the epoch. */
    public static final int FIRST_DAY = 1;

    public static final int ORIGIN = 2;
    public static final int TODAY = 3;
    public static final int SHARES = 4;

    private record Method(Tableau tableau, boolean adaptive) {}

    private final Declaration declaration;
    private final Stoichiometry network;
    private final Graph graph;
    private final List<Value> flowRates;
    private final List<InputSlot> feeds;
    private final List<String> traced;
    private final Routine start;
    private final Optional<Routine> daily;
    private final Routine rates;
    private final Routine observe;
    private final Routine trace;
    private final boolean variesInTime;
    private final Map<Method, Optional<FusedStep>> fused = new HashMap<>();

    /** Compiles a declaration, with room for a what-if to change the named parameters. */
    public Program(Declaration declaration, Set<String> changed) {
        this.declaration = declaration;
        network = new Stoichiometry(declaration);
        Lowering lowering = new Lowering(declaration, changed);
        graph = lowering.graph;
        flowRates = declaration.flows().stream().map(lowering::rate).toList();
        List<Value> observed = declaration.observations().stream()
                .map(observation -> lowering.observation(observation.formula()))
                .toList();
        List<Value> starts =
                declaration.compartments().stream().map(lowering::start).toList();
        traced = declaration.definitions().keySet().stream()
                .filter(name -> isWorthTracing(lowering.definition(name)))
                .toList();
        List<Value> traces = traced.stream().map(lowering::definition).toList();
        feeds = lowering.feeds();

        List<Value> all = Stream.of(flowRates, observed, starts, traces, lowering.lags())
                .flatMap(List::stream)
                .toList();
        start = RoutineWriter.write(graph.groups(), graph.schedule(all, Stage.CONSTANT, Stage.CONSTANT), starts);
        List<Value> eachDay = graph.schedule(all, Stage.DAILY, Stage.DAILY);
        daily = eachDay.isEmpty()
                ? Optional.empty()
                : Optional.of(RoutineWriter.write(graph.groups(), eachDay, List.of()));
        rates = running(flowRates);
        observe = running(observed);
        trace = running(traces);
        variesInTime = declaration.needs().delays()
                || Graph.reach(flowRates).stream().anyMatch(value -> value.stage == Stage.TIME);
    }

    private static boolean isWorthTracing(Value value) {
        return !value.perGroup && (value.stage == Stage.DAILY || value.stage == Stage.TIME);
    }

    private Routine running(List<Value> results) {
        return RoutineWriter.write(graph.groups(), graph.schedule(results, Stage.TIME, Stage.STATE), results);
    }

    public Declaration declaration() {
        return declaration;
    }

    public Stoichiometry network() {
        return network;
    }

    public int memorySize() {
        return graph.memory();
    }

    public int firstParameter() {
        return SHARES + graph.groups();
    }

    public List<InputSlot> feeds(InputSlot.Source source) {
        return feeds.stream().filter(feed -> feed.source() == source).toList();
    }

    public boolean variesInTime() {
        return variesInTime;
    }

    /** Works out what is constant through a solve. Its results are the starting values. */
    public Routine start() {
        return start;
    }

    /** Works out what changes from day to day, if anything does. */
    public Optional<Routine> daily() {
        return daily;
    }

    /** Its results are the flows' rates. */
    public Routine rates() {
        return rates;
    }

    /** Reads a day's flows, and its results are the observations. */
    public Routine observe() {
        return observe;
    }

    /** Its results are the parameters that are {@link #traced()}. */
    public Routine trace() {
        return trace;
    }

    /** Returns the parameters that change with time and are the same in all groups. */
    public List<String> traced() {
        return traced;
    }

    /** Returns a tableau compiled together with the rates, for a small model without groups or delays. */
    public synchronized Optional<FusedStep> fuse(Tableau tableau, boolean adaptive) {
        if (graph.groups() > 1 || declaration.needs().delays()) {
            return Optional.empty();
        }
        return fused.computeIfAbsent(
                new Method(tableau, adaptive),
                method -> new StepWriter(graph, network, flowRates, tableau, adaptive).write());
    }
}
