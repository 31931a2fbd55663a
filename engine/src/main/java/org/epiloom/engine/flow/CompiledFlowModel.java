package org.epiloom.engine.flow;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.fit.DeclaredCurves;
import org.epiloom.engine.fit.DeclaredModel;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.solve.Forcings;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.flow.strata.Strata;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.observation.ReportCalendar;

/** A flow model, compiled and joined to its integrator. */
public final class CompiledFlowModel implements DeclaredModel {
    final Declaration declaration;
    final ObservationPlan plan;

    /** What fits are made with, since a search cannot follow a random surface. */
    final Integrator deterministic;

    /** What checks the {@link #deterministic} integrator, if that does not control its own error. */
    final Optional<Integrator> reference;

    /** What the curves are drawn with, if the scenario chose random runs. */
    final Optional<Integrator> stochastic;

    private final Optional<LocalDate> start;

    /** By the parameters that a what-if changes, so that the unchanged model pays nothing for what-ifs. */
    private final Map<Map<String, Boolean>, Program> programs = new ConcurrentHashMap<>();

    /** Takes the date of t = 0, if a scenario with data gives one. */
    public CompiledFlowModel(
            Declaration declaration,
            ObservationPlan plan,
            Integrator deterministic,
            Optional<Integrator> reference,
            Optional<Integrator> stochastic,
            Optional<LocalDate> start) {
        this.declaration = declaration;
        this.plan = plan;
        this.deterministic = deterministic;
        this.reference = reference;
        this.stochastic = stochastic;
        this.start = start;
    }

    /** Refuses starting values that fit no region, and delays that are none, as far as that shows without data. */
    public void checkStart(OptionalDouble largestPopulation, Position position, Problems problems) {
        warnOfEmptyPast(problems);
        Program program = program(WhatIf.NONE);
        if (!program.slots(InputSlot.Source.FIRST_VALUE).isEmpty()
                || (largestPopulation.isEmpty() && needsPopulation())) {
            return;
        }
        History blank = History.of(
                Period.DAY,
                LocalDate.EPOCH,
                LocalDate.EPOCH,
                Collections.nCopies(
                        program.layout().populations.length(), new Region("", largestPopulation, Map.of())));
        Simulation simulation = new Simulation(
                program,
                new Forcings(program, blank, ReportCalendar.of(blank, 1, Optional.empty()), WhatIf.NONE),
                system -> (from, to) -> {});
        try {
            simulation.begin(declaration.parameters().stream()
                    .mapToDouble(Parameter::value)
                    .toArray());
        } catch (SolveException unsound) {
            // With nothing reported, a formula such as reported(cases) - 5 is unsound here and sound with the data.
            double people = IntStream.range(0, program.network().compartments())
                    .filter(program.network()::isPeople)
                    .mapToDouble(i -> Math.max(0, simulation.memory[i]))
                    .sum();
            if (people > blank.regions().size() * largestPopulation.orElse(Double.POSITIVE_INFINITY)
                    || program.slots(InputSlot.Source.REPORTED).isEmpty()) {
                problems.error(position, String.valueOf(unsound.getMessage()));
            }
        }
        try {
            declaration.observations().forEach(observation -> new DelayShares(simulation, observation, plan).current());
        } catch (SolveException impossible) {
            problems.error(position, String.valueOf(impossible.getMessage()));
        }
    }

    /** Data without a start joins an epidemic that is under way, but a flow has no past before t = 0. */
    private void warnOfEmptyPast(Problems problems) {
        if (start.isEmpty() && !declaration.scope().signals().isEmpty()) {
            declaration.needs().delayed().stream()
                    .flatMap(name -> declaration.scope().flow(name).stream())
                    .forEach(
                            flow -> problems.warning(
                                    flow.position(),
                                    "the delay of '" + flow.name()
                                            + "' is 0 at first, as if nobody had taken that flow before the first training day."
                                            + " Set start to the day on which the epidemic began, or for late reports use 'delay' under observe"));
        }
    }

    @Override
    public DeclaredCurves curves(FitContext context) {
        return new FlowCurves(this, context);
    }

    @Override
    public StateSpaceModel stateSpace(FitSession session, boolean atRandom) {
        return new FlowStateSpace(this, session, atRandom ? stochastic.orElseThrow() : deterministic);
    }

    Program program(WhatIf whatIf) {
        Map<String, Boolean> changed = whatIf.changes().stream()
                .collect(Collectors.toMap(
                        WhatIf.Change::parameter,
                        change -> !change.from().equals(LocalDate.MIN)
                                || !change.to().equals(LocalDate.MAX),
                        Boolean::logicalOr));
        return programs.computeIfAbsent(changed, names -> new Program(declaration, names));
    }

    ReportCalendar calendar(FitContext context) {
        History history = context.history();
        return ReportCalendar.of(
                history,
                context.setting().horizon(),
                context.setting().signals().isEmpty() ? Optional.of(history.origin()) : start);
    }

    Forcings forcings(FitContext context, ReportCalendar calendar) {
        Strata strata = declaration.strata();
        if (isJoint()) {
            List<String> present =
                    context.history().regions().stream().map(Region::name).toList();
            strata.axis(strata.regions()).levels().stream()
                    .filter(region -> !present.contains(region))
                    .findFirst()
                    .ifPresent(region -> {
                        throw new SkipException("the regions are fitted together, and " + region
                                + " lacks a population or a signal that the model needs");
                    });
        }
        return new Forcings(program(context.whatIf()), context.history(), calendar, context.whatIf());
    }

    @Override
    public boolean runsAtRandom() {
        return stochastic.isPresent();
    }

    @Override
    public Optional<String> objectionToFilters() {
        return program(WhatIf.NONE).delayParameters().stream()
                .mapToObj(declaration.parameters()::get)
                .filter(Parameter::isFitted)
                .findFirst()
                .map(parameter -> "a filter cannot fit " + parameter.name()
                        + ", which sets the length of a delay. Fix it at a number");
    }

    @Override
    public boolean isJoint() {
        return declaration.strata().regions() != Strata.SCALAR;
    }

    @Override
    public boolean needsPopulation() {
        return declaration.needs().population();
    }

    @Override
    public boolean followsWhatIfs() {
        return true;
    }
}
