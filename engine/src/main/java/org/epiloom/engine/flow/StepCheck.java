package org.epiloom.engine.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ReportCalendar;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Kind;

/**
 * Compares one solve with an error-controlled one in short steps. That shows a step that is too long for a fast rate, a
 * narrow spike or a brief condition alike. One thread uses it.
 */
final class StepCheck {
    /** The error allowed in a series, as a share of its largest value. */
    private static final double TOLERANCE = 0.01;

    /** People. A smaller error is none. */
    private static final double NEGLIGIBLE = 1e-3;

    /** In days. The first that is accurate is advised. */
    private static final List<Double> SHORTER_STEPS = List.of(0.1, 0.01, 0.001);

    /** The least number of steps in a day of the exact solve, where a rate may hide something between two steps. */
    private static final int STEPS_IN_A_SIMULATION = 50;

    private static final int STEPS_IN_A_FIT = 10;

    /** The most flows times steps in the exact solve, and in one that tries a shorter step. */
    private static final double EFFORT = 2e7;

    private static final double EFFORT_TO_ADVISE = 2e8;

    private final CompiledFlowModel model;
    private final FitContext context;

    private final double[] parameters;
    private final ReportCalendar calendar;
    private final Program program;

    private final int steps;

    /** The model's flows times the days of a solve. */
    private final double size;

    private final int stepsInADay;

    /** The largest error of any series, as a share of that series' largest value. */
    private record Deviation(String series, int day, double share) {}

    private StepCheck(CompiledFlowModel model, FitContext context, double[] parameters, int steps) {
        this.model = model;
        this.context = context;

        this.parameters = parameters;
        this.steps = steps;
        calendar = model.calendar(context);
        program = model.program(context.whatIf());
        size = (double) program.network().flows() * calendar.end(steps - 1);
        boolean simulates = context.setting().signals().isEmpty();
        // Many fitted models vary smoothly in time, and ten more solves would be much of a fast fit.
        boolean mayHide =
                program.jumpsWithState() || (program.variesInTime() && (simulates || model.reference.isPresent()));
        stepsInADay = (int)
                Math.max(1, Math.min(EFFORT / size, !mayHide ? 1 : simulates ? STEPS_IN_A_SIMULATION : STEPS_IN_A_FIT));
    }

    /** Returns why a model's curves at some parameters are inaccurate and what to write, or empty text. */
    static String doubt(CompiledFlowModel model, FitContext context, double[] parameters, int steps) {
        try {
            String ofRandomRuns = TimeResolution.doubt(model, context, parameters, steps);
            return ofRandomRuns.isEmpty() ? new StepCheck(model, context, parameters, steps).doubt() : ofRandomRuns;
        } catch (SolveException broken) {
            return "the integrator's error is unknown, because a more exact solve failed: " + broken.getMessage();
        }
    }

    private String doubt() {
        if (model.reference.isEmpty() && stepsInADay == 1) {
            return "";
        }
        Deviation worst = deviation(model.deterministic);
        return worst.share() <= TOLERANCE
                ? ""
                : String.format(
                        Locale.ROOT,
                        "the integrator's step is too long: on %s, %s is off by %.0f%% of its peak. %s",
                        calendar.date(worst.day()),
                        worst.series(),
                        100 * worst.share(),
                        advice());
    }

    private String advice() {
        if (model.reference.isEmpty()) {
            return "It steps over a brief event: write that as a comparison of t, or use integrator: {use: rk4, step: 0.001}";
        }
        Optional<String> shorter = SHORTER_STEPS.stream()
                .filter(step -> size / step <= EFFORT_TO_ADVISE)
                .filter(step -> deviation(inStepsOf(step, model.deterministic)).share() <= TOLERANCE)
                .findFirst()
                .map(step -> "Give it step: " + step);
        String other = "integrator: " + Defaults.of(Kind.INTEGRATOR);
        return deviation(model.reference.get()).share() <= TOLERANCE
                ? shorter.map(step -> step + ", or write " + other).orElse("Write " + other)
                : shorter.orElse("Shorten it, and write any brief event as a comparison of t");
    }

    /** Any integrator takes short steps if it is handed short stretches. */
    private static Integrator inStepsOf(double longest, Integrator integrator) {
        return system -> new ShortSteps(integrator.stepper(system), longest);
    }

    private record ShortSteps(Stepper own, double longest) implements Stepper {
        @Override
        public void reset() {
            own.reset();
        }

        @Override
        public void advance(double from, double to) {
            int count = (int) Math.max(1, Math.ceil((to - from) / longest - 1e-9));
            double step = (to - from) / count;
            for (int i = 0; i < count; i++) {
                own.advance(from + i * step, i == count - 1 ? to : from + (i + 1) * step);
            }
        }
    }

    private Deviation deviation(Integrator integrator) {
        Walk rough = begin(integrator);
        Walk alongside = begin(inStepsOf(1.0 / stepsInADay, model.reference.orElse(model.deterministic)));
        Simulation exact = alongside.simulation();
        List<OutputSeries> outputs = Stream.concat(program.signals().stream(), program.otherSeries().stream())
                .toList();
        double[] peaks = new double[outputs.size()];
        double[] errors = new double[peaks.length];
        int[] days = new int[peaks.length];
        rough.from(steps, true, day -> {
            if (day > 0) {
                exact.advanceDay();
            }
            alongside.observe(
                    (int) rough.simulation()
                            .memory[program.layout().withinPeriod.offset()],
                    true);
            for (int i = 0; i < peaks.length; i++) {
                double value = exact.memory[outputs.get(i).cell()];
                double error = Math.abs(rough.simulation().memory[outputs.get(i).cell()] - value);
                peaks[i] = Math.max(peaks[i], Double.isFinite(value) ? Math.abs(value) : 0);
                if (error > errors[i] && Double.isFinite(error)) {
                    errors[i] = error;
                    days[i] = day;
                }
            }
        });
        double floor = NEGLIGIBLE * exact.unit();
        return IntStream.range(0, peaks.length)
                .filter(i -> errors[i] > floor)
                .mapToObj(i -> new Deviation(outputs.get(i).name(), days[i], errors[i] / Math.max(peaks[i], errors[i])))
                .max(Comparator.comparingDouble(Deviation::share))
                .orElse(new Deviation("", 0, 0));
    }

    private Walk begin(Integrator integrator) {
        Simulation simulation = new Simulation(program, model.forcings(context, calendar), integrator);
        simulation.begin(parameters);
        return new Walk(simulation, calendar);
    }
}
