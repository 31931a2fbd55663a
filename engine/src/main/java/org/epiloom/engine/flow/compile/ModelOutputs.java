package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.observation.Distribution;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.strata.Strata;

/** Lays out all that can be read off a solve: the signals that a fit needs, and the other series. */
final class ModelOutputs {
    /** By region, and then in the order of the emitted signals. */
    final List<OutputSeries> signals = new ArrayList<>();

    final List<OutputSeries> others = new ArrayList<>();
    final List<Assignment> observing = new ArrayList<>();
    final List<Assignment> describing = new ArrayList<>();

    private final Lowering lowering;
    private final TensorAlgebra algebra;
    private final Aggregation aggregation;
    private final Scope scope;
    private final Strata strata;
    private final MemoryLayout layout;
    private final Set<String> names = new HashSet<>();

    ModelOutputs(Declaration declaration, Lowering lowering, MemoryLayout layout) {
        this.lowering = lowering;
        this.layout = layout;
        algebra = lowering.algebra;
        scope = declaration.scope();
        strata = scope.strata();
        aggregation = new Aggregation(lowering, scope, layout);
        declaration.observations().forEach(this::addObservation);
        List<String> emits = declaration.emits();
        signals.sort(
                Comparator.comparingInt(OutputSeries::region).thenComparingInt(output -> emits.indexOf(output.name())));
        observing.addAll(aggregation.periodSums());
        for (String name : scope.compartments()) {
            Tensor people = lowering.name(name, Lowering.Moment.EVENING);
            strata.shown(people.shape())
                    .forEach(shape -> addOther(
                            name, Observation.Kind.LEVEL, shape, algebra.sum(people, shape | strata.regions())));
        }
        scope.definitions().keySet().stream()
                .filter(name -> !declaration.local().containsKey(name))
                .forEach(this::addTrace);
        List<Flow> infections = scope.flows().stream()
                .filter(flow -> declaration.transmission().infections().contains(flow.name()))
                .toList();
        if (!infections.isEmpty()) {
            // Mosquitoes that are infected are no infections of the population.
            List<Flow> ofPeople = infections.stream()
                    .filter(flow -> !scope.isOutside(flow.to()))
                    .toList();
            addOther(
                    Program.INFECTIONS,
                    Observation.Kind.COUNT,
                    Strata.SCALAR,
                    algebra.add((ofPeople.isEmpty() ? infections : ofPeople)
                            .stream()
                                    .map(flow -> algebra.sum(
                                            lowering.name(flow.name(), Lowering.Moment.EVENING), strata.regions()))
                                    .toList()));
        }
    }

    private void addObservation(Observation observation) {
        for (int shape : strata.shown(scope.shape(observation.formula()))) {
            int kept = shape | strata.regions();
            List<String> labels = strata.labels(observation.signal(), shape);
            boolean emitted = !Collections.disjoint(labels, observation.emitted());
            boolean binomial = observation.model().distribution().equals(Optional.of(Distribution.BINOMIAL));
            Optional<Expression> spread = observation.model().spread();
            Expression mean = binomial
                    ? new Expression.Call(Operation.MULTIPLY, spread.orElseThrow(), observation.formula())
                    : observation.formula();
            Cells means = store(aggregation.of(mean, observation.kind(), kept), kept, emitted ? observing : describing);
            Optional<Cells> spreads = spread.filter(formula -> emitted)
                    .map(formula -> store(
                            binomial
                                    ? aggregation.of(observation.formula(), observation.kind(), kept)
                                    : aggregation.of(formula, Observation.Kind.LEVEL, kept),
                            kept,
                            observing));
            for (int cell = 0; cell < means.length(); cell++) {
                String name = labels.get(strata.project(cell, kept, shape));
                (observation.emitted().contains(name) ? signals : others)
                        .add(new OutputSeries(
                                name,
                                strata.project(cell, kept, strata.regions()),
                                observation.signal(),
                                observation.kind(),
                                means.offset() + cell,
                                spreads.isPresent() ? spreads.get().offset() + cell : -1,
                                shape == Strata.SCALAR));
            }
            names.addAll(labels);
        }
    }

    /** A parameter that changes with time alone is a series. So is one whose name a series of ours would take. */
    private void addTrace(String name) {
        if ((scope.shape(name) & ~strata.regions()) == 0) {
            Tensor value = lowering.name(name, Lowering.Moment.EVENING);
            if ((value.value().causes() != 0 && !value.value().changesWith(Cause.STATE))
                    || Program.OWN_SERIES.contains(name)) {
                addOther(name, Observation.Kind.LEVEL, Strata.SCALAR, value);
            }
        }
    }

    private void addOther(String whole, Observation.Kind kind, int shape, Tensor value) {
        List<String> labels = strata.labels(whole, shape);
        if (names.addAll(labels)) {
            int kept = shape | strata.regions();
            Cells cells = store(value, kept, describing);
            for (int cell = 0; cell < cells.length(); cell++) {
                others.add(new OutputSeries(
                        labels.get(strata.project(cell, kept, shape)),
                        strata.project(cell, kept, strata.regions()),
                        "",
                        kind,
                        cells.offset() + cell,
                        -1,
                        shape == Strata.SCALAR));
            }
        }
    }

    private Cells store(Tensor value, int shape, List<Assignment> routine) {
        Cells cells = layout.allocate(strata.size(shape));
        routine.add(new Assignment(cells, algebra.full(value, shape)));
        return cells;
    }
}
