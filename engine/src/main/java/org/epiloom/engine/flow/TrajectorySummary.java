package org.epiloom.engine.flow;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.api.filter.Trajectory;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.fit.ForecastSummary;
import org.epiloom.engine.flow.analysis.ReproductionNumbers;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ReportDistribution;
import org.epiloom.engine.trajectory.Trajectories;
import org.epiloom.engine.whatif.WhatIfEffect;

/** Turns a filter's trajectories into each region's forecast, with its curves and what-ifs. */
record TrajectorySummary(
        CompiledFlowModel model,
        FitSession session,
        Integrator integrator,
        FlowTransition transition,
        ReproductionNumbers reproduction) {
    /** Each trajectory gets reports drawn about it until there are this many. */
    private static final int SAMPLES = 2000;

    private static final int MOST_CURVES = 1000;
    private static final int FEWEST_CURVES = 50;

    /** Values held for the bands, at 8 bytes each. */
    private static final double MOST_VALUES = 10_000_000;

    List<Forecast> of(List<Trajectory> trajectories, RandomGenerator random) {
        List<Forecast.Builder> forecasts = builders();
        addSamples(trajectories, forecasts, random);
        if (session.wantsCurves()) {
            addCurves(
                    trajectories.stream().filter(path -> path.firstStep() == 0).toList(), forecasts, random);
        }
        double[] parameters = trajectories.get(0).parameters(origin());
        String doubt = integrator.replicates() > 0
                ? TimeResolution.doubt(model, session, parameters, session.steps())
                : StepCheck.doubt(model, session, parameters, session.steps());
        for (int region = 0; region < forecasts.size(); region++) {
            forecasts.get(region).note(doubt);
            DerivedOutputs.noteEstimatedStart(session, program(), region, forecasts.get(region));
        }
        return forecasts.stream()
                .map(forecast -> Trajectories.summarised(forecast.build(), session.setting()))
                .toList();
    }

    private List<Forecast.Builder> builders() {
        return session.history().regions().stream()
                .map(region -> Forecast.of(region.name()))
                .toList();
    }

    private Program program() {
        return transition.simulation.program;
    }

    private int origin() {
        return session.history().windowSize() - 1;
    }

    private void addSamples(List<Trajectory> trajectories, List<Forecast.Builder> forecasts, RandomGenerator random) {
        int forScenario = (session.setting().samples() - 1) / trajectories.size() + 1;
        int count = trajectories.size() * Math.max(Math.max(1, forScenario), SAMPLES / trajectories.size());
        for (int i = 0; i < program().signals().size(); i++) {
            OutputSeries output = program().signals().get(i);
            if (output.name().equals(session.setting().target())) {
                Optional<ReportDistribution> noise =
                        model.plan.of(output.name()).distribution().map(ReportDistribution::new);
                boolean signed = session.history()
                        .regions()
                        .get(output.region())
                        .signal(output.name())
                        .filter(series -> series.kind() == Series.Kind.CURRENT
                                && Arrays.stream(series.values()).anyMatch(value -> value < 0))
                        .isPresent();
                double[][] samples = new double[count][session.setting().horizon()];
                for (int sample = 0; sample < count; sample++) {
                    for (int ahead = 0; ahead < samples[sample].length; ahead++) {
                        double[] state =
                                trajectories.get(sample % trajectories.size()).state(origin() + 1 + ahead);
                        double report = noise.isPresent()
                                ? noise.get().draw(random, state[transition.means[i]], state[transition.spreads[i]])
                                : state[transition.means[i]];
                        samples[sample][ahead] = signed ? report : Math.max(0, report);
                    }
                }
                forecasts.get(output.region()).samples(samples);
            }
        }
    }

    private void addCurves(List<Trajectory> whole, List<Forecast.Builder> forecasts, RandomGenerator random) {
        List<WhatIf> whatIfs = session.specification().whatIfs();
        double size = (1.0 + whatIfs.size())
                * (program().signals().size() + program().otherSeries().size())
                * session.steps();
        int count = (int) Math.min(whole.size(), Math.max(FEWEST_CURVES, Math.min(MOST_CURVES, MOST_VALUES / size)));
        List<TrajectorySummary> changed = whatIfs.stream().map(this::under).toList();
        List<List<Forecast>> runs = forecasts.stream()
                .<List<Forecast>>map(forecast -> new ArrayList<>())
                .toList();
        for (int i = 0; i < count; i++) {
            Trajectory path = whole.get((int) ((long) i * whole.size() / count));
            List<Forecast.Builder> run = curves(path);
            transition.start(path.parameters(0), new double[transition.size]);
            reproduction.addBasic(run);
            addWhatIfs(path, changed, run, random.nextLong());
            IntStream.range(0, run.size())
                    .forEach(region -> runs.get(region).add(run.get(region).build()));
        }
        for (int region = 0; count > 0 && region < forecasts.size(); region++) {
            Forecast.Builder forecast = forecasts.get(region);
            ForecastSummary.addFindings(runs.get(region), forecast);
            ForecastSummary.addCurves(runs.get(region), integrator.replicates() > 0, forecast);
            DerivedOutputs.addPeak(session, model.declaration.emits(), forecast);
            forecast.note(
                    whatIfs.stream()
                                    .flatMap(whatIf -> whatIf.changes().stream())
                                    .anyMatch(change -> !change.from()
                                            .isAfter(session.history().origin()))
                            ? "what-ifs run on from the filtered state, so they change only the days after the origin"
                            : "");
        }
    }

    private TrajectorySummary under(WhatIf whatIf) {
        FlowTransition changed = new FlowTransition(model, session.under(whatIf), integrator);
        if (changed.size != transition.size) {
            throw new SolveException(
                    "under a filter, the what-if '" + whatIf.name() + "' cannot change the length of a delay");
        }
        return new TrajectorySummary(
                model, session.under(whatIf), integrator, changed, new ReproductionNumbers(changed.simulation));
    }

    /** Both runs go on from the origin with the same parameters and the same random numbers. */
    private void addWhatIfs(Trajectory path, List<TrajectorySummary> changed, List<Forecast.Builder> run, long seed) {
        List<Forecast.Builder> unchanged = changed.isEmpty() ? List.of() : curves(rerun(path, seed));
        WhatIfEffect effect = new WhatIfEffect(session, model.declaration.emits());
        for (TrajectorySummary other : changed) {
            List<Forecast.Builder> outcome = other.curves(other.rerun(path, seed), this);
            for (int region = 0; region < run.size(); region++) {
                run.get(region)
                        .whatIf(
                                other.session.whatIf().name(),
                                effect.assess(
                                        unchanged.get(region).build(),
                                        outcome.get(region).build()));
            }
        }
    }

    private Trajectory rerun(Trajectory path, long seed) {
        SplittableRandom steps = new SplittableRandom(seed);
        List<double[]> states = new ArrayList<>(path.states().subList(0, origin() + 1));
        for (int step = origin() + 1; step < session.steps(); step++) {
            states.add(states.get(step - 1).clone());
            transition.advance(step, path.parameters(step), states.get(step), steps.split());
        }
        return new Trajectory(0, path.parameters(), states);
    }

    private List<Forecast.Builder> curves(Trajectory path) {
        return curves(path, this);
    }

    /** Reads a trajectory's series, those up to the origin as another model has them. */
    private List<Forecast.Builder> curves(Trajectory path, TrajectorySummary past) {
        List<OutputSeries> levels = levels();
        List<OutputSeries> before = past.levels();
        double[][] values = new double[levels.size()][session.steps()];
        ReproductionNumbers.Curves earlier = past.reproduction.curves(session.steps());
        for (int step = 0; step < session.steps(); step++) {
            TrajectorySummary source = step <= origin() ? past : this;
            Simulation simulation = source.transition.simulation;
            source.transition.resume(step, path.parameters(step), path.state(step));
            simulation.settle();
            simulation.workspace.run(simulation.program.describe);
            for (int i = 0; i < values.length; i++) {
                values[i][step] = simulation
                        .memory[(step <= origin() ? before : levels).get(i).cell()];
            }
            earlier.read(step, source.reproduction);
        }
        List<Forecast.Builder> forecasts = builders();
        for (int i = 0; i < program().signals().size(); i++) {
            OutputSeries output = program().signals().get(i);
            int element = transition.means[i];
            forecasts
                    .get(output.region())
                    .curve(
                            output.name(),
                            IntStream.range(0, session.steps())
                                    .mapToDouble(step -> step == 0 && output.kind() != Observation.Kind.LEVEL
                                            ? Double.NaN
                                            : path.state(step)[element])
                                    .toArray());
        }
        IntStream.range(0, values.length).forEach(i -> forecasts
                .get(levels.get(i).region())
                .curve(levels.get(i).name(), values[i]));
        earlier.addTo(forecasts);
        addDrifts(path, forecasts);
        return forecasts;
    }

    /** Returns the compartments, which are all that a state holds besides the signals. */
    private List<OutputSeries> levels() {
        return program().otherSeries().stream()
                .filter(output -> output.signal().isEmpty()
                        && model.declaration.scope().isCompartment(output.name().replaceFirst("\\[.*", "")))
                .toList();
    }

    private void addDrifts(Trajectory path, List<Forecast.Builder> forecasts) {
        for (int i = 0; i < session.parameters().size(); i++) {
            int index = i;
            String name = session.parameters().get(i).name();
            for (int region = 0;
                    session.parameters().get(i).drift().isPresent() && region < forecasts.size();
                    region++) {
                if (session.specification()
                        .concerns(name, session.history().regions().get(region).name())) {
                    forecasts
                            .get(region)
                            .curve(
                                    name,
                                    IntStream.range(0, session.steps())
                                            .mapToDouble(step -> {
                                                LocalDate day = transition.calendar.date(transition.calendar.end(step));
                                                double own = path.parameters(step)[index];
                                                return step <= origin()
                                                        ? own
                                                        : session.whatIf()
                                                                        .value(name, day)
                                                                        .orElse(own)
                                                                * session.whatIf()
                                                                        .factor(name, day);
                                            })
                                            .toArray());
                }
            }
        }
    }
}
