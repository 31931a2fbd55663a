package org.epiloom.engine.flow;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.data.Region;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.filter.Trajectory;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.fit.ObservedSeries;
import org.epiloom.engine.flow.analysis.ReproductionNumbers;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.observation.ReportDistribution;
import org.epiloom.engine.observation.SilentWeekdays;
import org.epiloom.engine.observation.WeekdayFactors;

/** A flow model and its data as a filter sees them. */
final class FlowStateSpace implements StateSpaceModel {
    /** A filter takes differences of Rt, which need this many digits. */
    private static final double TOLERANCE = 1e-7;

    private final CompiledFlowModel model;
    private final FitSession session;
    private final Integrator integrator;
    private final FlowTransition transition;
    private final ReproductionNumbers reproduction;
    private final List<Parameter> parameters;
    private final Role[] roles;

    /** The region that each parameter belongs to, or -1. */
    private final int[] owners;

    private final ReportedSeries[] channels;
    private final List<Channel> channelNames;
    private final int[] pools;
    private final double[] numbers;
    private final int size;

    /**
     * One reported series.
     *
     * @param output its index among the model's signals
     * @param mean the element with what a report is expected to be, and likewise its spread
     * @param earlier by step, how many steps before it the same report covers
     */
    private record ReportedSeries(
            Channel name,
            int output,
            int mean,
            int spread,
            double[] reports,
            int[] earlier,
            ReportDistribution distribution) {}

    FlowStateSpace(CompiledFlowModel model, FitSession session, Integrator integrator) {
        this.model = model;
        this.session = session;
        this.integrator = integrator;
        transition = new FlowTransition(model, session, integrator);
        Program program = transition.simulation.program;
        reproduction = new ReproductionNumbers(transition.simulation);
        List<ObservedSeries> observed = ObservedSeries.all(
                session,
                signal -> program.signals().get(signal).kind() == Observation.Kind.LEVEL
                        && transition.calendar.end(0) == 0);
        if (observed.isEmpty()) {
            throw new SkipException("the training window has no usable observation of "
                    + String.join(" or ", session.specification().emits()));
        }
        channels = new ReportedSeries[observed.size()];
        int next = transition.size;
        for (int i = 0; i < channels.length; i++) {
            channels[i] = channel(observed.get(i), next);
            next = Math.max(next, channels[i].spread() + 1);
        }
        size = next;
        channelNames = Arrays.stream(channels).map(ReportedSeries::name).toList();
        List<String> names = observed.stream()
                .map(series -> session.specification().emits().get(series.signal()))
                .toList();
        BitSet ofMeans = FlowCurves.parametersOf(program, model.plan, names, false);
        BitSet noiseCells = new BitSet();
        program.noises().forEach(noise -> noiseCells.set(noise.sd(), integrator.replicates() > 0));
        ofMeans.or(program.parametersOf(noiseCells));
        BitSet ofSpreads = FlowCurves.parametersOf(program, model.plan, names, true);
        names.stream()
                .mapToInt(name -> model.plan.of(name).spread())
                .filter(index -> index >= 0)
                .forEach(ofSpreads::set);
        List<Parameter> all = new ArrayList<>(session.parameters());
        if (integrator.replicates() == 0) {
            settleSilentWeekdays(all);
        }
        parameters = IntStream.range(0, all.size())
                .mapToObj(i -> ofMeans.get(i)
                                || ofSpreads.get(i)
                                || FitSpecification.hasPrior(all.get(i))
                                || all.get(i).drift().isPresent()
                        ? all.get(i)
                        : all.get(i).fixedAt(all.get(i).value()))
                .toList();
        roles = IntStream.range(0, all.size())
                .mapToObj(i -> ofSpreads.get(i) && !ofMeans.get(i)
                        ? Role.SPREAD
                        : model.declaration.startOnly().contains(all.get(i).name())
                                ? Role.START
                                : model.declaration
                                                .transmission()
                                                .drivers()
                                                .contains(all.get(i).name())
                                        ? Role.TRANSMISSION
                                        : Role.OTHER)
                .toArray(Role[]::new);
        owners = all.stream()
                .mapToInt(parameter -> Optional.ofNullable(
                                model.declaration.local().get(parameter.name()))
                        .map(local -> regions().indexOf(local.region()))
                        .orElse(-1))
                .toArray();
        pools = program.network().components(flow -> true);
        numbers = new double[regions().size()];
    }

    private void settleSilentWeekdays(List<Parameter> all) {
        model.plan.all().stream().flatMap(plan -> plan.weekdays().stream()).forEach(factors -> new SilentWeekdays(
                        factors,
                        transition.calendar,
                        Arrays.stream(channels)
                                .filter(channel -> weekdays(channel).equals(Optional.of(factors)))
                                .map(ReportedSeries::reports)
                                .toList())
                .settle(all));
    }

    private Optional<WeekdayFactors> weekdays(ReportedSeries channel) {
        return model.plan
                .of(transition
                        .simulation
                        .program
                        .signals()
                        .get(channel.output())
                        .signal())
                .weekdays();
    }

    private ReportedSeries channel(ObservedSeries observed, int spare) {
        double[] reports = new double[session.steps()];
        int[] earlier = new int[session.steps()];
        Arrays.fill(reports, Double.NaN);
        boolean spans = false;
        for (int i = 0; i < observed.size(); i++) {
            reports[observed.lasts()[i]] = observed.values()[i];
            for (int step = observed.firsts()[i]; step <= observed.lasts()[i]; step++) {
                earlier[step] = step - observed.firsts()[i];
            }
            spans |= observed.lasts()[i] > observed.firsts()[i];
        }
        int output = observed.region() * session.specification().emits().size() + observed.signal();
        String name = session.specification().emits().get(observed.signal());
        return new ReportedSeries(
                new Channel(name, regions().get(observed.region())),
                output,
                spans ? spare : transition.means[output],
                spans ? spare + 1 : transition.spreads[output],
                reports,
                earlier,
                new ReportDistribution(model.plan.of(name).distribution().orElseThrow()));
    }

    @Override
    public void start(double[] values, double[] state) {
        transition.start(values, state);
        sumOverGaps(0, state);
    }

    @Override
    public void advance(int step, double[] values, double[] state, RandomGenerator random) {
        transition.advance(step, values, state, random);
        sumOverGaps(step, state);
    }

    /** A report after a gap in running totals is the sum of several, and scatters as that sum does. */
    private void sumOverGaps(int step, double[] state) {
        for (ReportedSeries channel : channels) {
            if (channel.mean() >= transition.size) {
                boolean continues = channel.earlier()[step] > 0;
                state[channel.mean()] =
                        (continues ? state[channel.mean()] : 0) + state[transition.means[channel.output()]];
                state[channel.spread()] = (continues && channel.distribution().family() == Distribution.BINOMIAL
                                ? state[channel.spread()]
                                : 0)
                        + state[transition.spreads[channel.output()]]
                                * channel.distribution().spreadFactor(channel.earlier()[step] + 1);
            }
        }
    }

    @Override
    public double variance(int channel, double[] state, double mean) {
        double expected = state[channels[channel].mean()];
        double spread = state[channels[channel].spread()];
        return channels[channel]
                .distribution()
                .variance(
                        mean,
                        distribution(channel) == Distribution.BINOMIAL && expected > 0
                                ? spread * mean / expected
                                : spread);
    }

    @Override
    public double logDensity(int channel, double[] state, double report) {
        return channels[channel]
                .distribution()
                .logDensity(report, state[channels[channel].mean()], state[channels[channel].spread()]);
    }

    @Override
    public void reproductionNumbers(int step, double[] values, double[] state, double[] into) {
        transition.resume(step, values, state);
        transition.simulation.settle();
        reproduction.local(numbers, TOLERANCE);
        double mean = 0;
        for (double number : numbers) {
            mean += number / numbers.length;
        }
        for (int i = 0; i < roles.length; i++) {
            into[i] = roles[i] != Role.TRANSMISSION ? Double.NaN : owners[i] < 0 ? mean : numbers[owners[i]];
        }
    }

    @Override
    public List<Forecast> forecasts(List<Trajectory> trajectories, RandomGenerator random) {
        return new TrajectorySummary(model, session, integrator, transition, reproduction).of(trajectories, random);
    }

    @Override
    public List<String> regions() {
        return session.history().regions().stream().map(Region::name).toList();
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Role role(int parameter) {
        return roles[parameter];
    }

    @Override
    public int origin() {
        return session.history().windowSize() - 1;
    }

    @Override
    public int horizon() {
        return session.setting().horizon();
    }

    @Override
    public LocalDate date(int step) {
        return transition.calendar.date(transition.calendar.end(step));
    }

    @Override
    public boolean wantsCurves() {
        return session.wantsCurves();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int pool(int element) {
        return element < pools.length ? pools[element] : -1;
    }

    @Override
    public double unit() {
        return transition.simulation.unit();
    }

    @Override
    public List<Channel> channels() {
        return channelNames;
    }

    @Override
    public double report(int step, int channel) {
        return channels[channel].reports()[step];
    }

    @Override
    public int expectation(int channel) {
        return channels[channel].mean();
    }

    @Override
    public Distribution distribution(int channel) {
        return channels[channel].distribution().family();
    }

    @Override
    public boolean hasWeekdays(int channel) {
        return weekdays(channels[channel]).isPresent();
    }

    @Override
    public int infectedRegion(int element) {
        Program program = transition.simulation.program;
        return element < pools.length
                        && program.declaration()
                                .transmission()
                                .infected()
                                .contains(program.network().block(element).name())
                ? program.network().region(element)
                : -1;
    }

    @Override
    public double basicReproductionNumber(double[] values) {
        List<Forecast.Builder> found = regions().stream().map(Forecast::of).toList();
        transition.start(values, new double[size]);
        reproduction.addBasic(found);
        return found.get(0).build().findings().get("R0") instanceof Finding.Quantity number
                ? number.value()
                : Double.NaN;
    }
}
