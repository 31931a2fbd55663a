package org.epiloom.engine.flow;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.solve.Forcings;
import org.epiloom.engine.flow.solve.Mixing;
import org.epiloom.engine.flow.solve.Rates;

/** A flow model, compiled and joined to its integrator. */
public final class CompiledFlowModel implements CurveModel {
    private final Declaration declaration;
    private final Mixing mixing;
    private final Integrator deterministic;
    private final Optional<Integrator> stochastic;

    /** By the parameters that a what-if changes, so that the unchanged model pays nothing for what-ifs. */
    private final Map<Set<String>, Program> programs = new ConcurrentHashMap<>();

    /**
     * Joins a declaration to its integrators.
     *
     * @param deterministic what fits are made with, since a search cannot follow a random surface
     * @param stochastic what the curves are drawn with, if the scenario chose random runs
     */
    public CompiledFlowModel(Declaration declaration, Integrator deterministic, Optional<Integrator> stochastic) {
        this.declaration = declaration;
        this.mixing = new Mixing(declaration.groups());
        this.deterministic = deterministic;
        this.stochastic = stochastic;
    }

    /** Refuses starting values that fit no region, as far as that shows without data. */
    public void checkStart(OptionalDouble largestPopulation, Position position, Problems problems) {
        Program program = program(WhatIf.NONE);
        boolean readsData = !program.feeds(InputSlot.Source.FIRST_VALUE).isEmpty();
        if (readsData || (largestPopulation.isEmpty() && needsPopulation())) {
            return;
        }
        History blank = History.of(
                Period.DAY, LocalDate.EPOCH, LocalDate.EPOCH, List.of(new Region("", largestPopulation, Map.of())));
        double[] state = new double[program.network().compartments()];
        try {
            new Rates(program, mixing, new Forcings(program, blank, 1, WhatIf.NONE))
                    .begin(
                            declaration.parameters().stream()
                                    .mapToDouble(Parameter::value)
                                    .toArray(),
                            state);
        } catch (SolveException unsound) {
            // With nothing reported, a formula such as reported(cases) - 5 is unsound here and sound with the data.
            boolean tooMany = Arrays.stream(state).filter(people -> people > 0).sum()
                    > largestPopulation.orElse(Double.POSITIVE_INFINITY);
            if (tooMany || program.feeds(InputSlot.Source.REPORTED).isEmpty()) {
                problems.error(position, String.valueOf(unsound.getMessage()));
            }
        }
    }

    @Override
    public Curves curves(FitContext context) {
        Program program = program(context.whatIf());
        Rates rates = new Rates(
                program,
                mixing,
                new Forcings(program, context.history(), context.setting().horizon(), context.whatIf()));
        Solver solver =
                new Solver(program, rates, deterministic, context.history().period());
        return new Curves() {
            @Override
            public void evaluate(double[] parameters, int steps, double[][][] into) {
                solver.signals(parameters, steps, into[0]);
            }

            @Override
            public void explain(double[] parameters, int steps, List<Forecast.Builder> forecasts) {
                new DerivedOutputs(context, solver, mixing, stochastic).addTo(forecasts.get(0), parameters, steps);
            }
        };
    }

    private Program program(WhatIf whatIf) {
        Set<String> changed =
                whatIf.changes().stream().map(WhatIf.Change::parameter).collect(Collectors.toSet());
        return programs.computeIfAbsent(changed, names -> new Program(declaration, names));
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
