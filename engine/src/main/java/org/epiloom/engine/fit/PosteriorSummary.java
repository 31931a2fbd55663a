package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.trajectory.Trajectories;

/** Runs a model at draws of its parameters, and reports all that follows with intervals. */
final class PosteriorSummary {
    /** The most draws that are run for the forecast and the findings, and of those the most whose curves are kept. */
    private static final int MOST_RUNS = 4000;

    private static final int MOST_CURVES = 1000;
    private static final int FEWEST_CURVES = 100;

    /** Values held for the bands, at 8 bytes each. */
    private static final double MOST_VALUES = 20_000_000;

    /** The series of what would be reported, beside a signal's own curve of what is expected. */
    private static final String REPORTED = "_reported";

    private final FitSession session;
    private final CurveRuns runs;
    private final PredictiveNoise noise;
    private final int[] slots;
    private final double[] values;
    private final int randomRuns;
    private final List<RegionDraws> regions = new ArrayList<>();

    /** One region's runs. Only some of them have curves. */
    private record RegionDraws(
            List<Forecast> all,
            List<Forecast> withCurves,
            List<double[]> samples,
            Map<String, List<double[]>> reported) {}

    /**
     * Takes all parameters' values, and the indices of those that were drawn.
     *
     * @param randomRuns how many random runs to make at each draw, if the model runs at random
     */
    PosteriorSummary(
            FitSession session, CurveRuns runs, PredictiveNoise noise, double[] values, int[] slots, int randomRuns) {
        this.session = session;
        this.runs = runs;
        this.noise = noise;
        this.values = values.clone();
        this.slots = slots;
        this.randomRuns = randomRuns;
        session.history()
                .regions()
                .forEach(region -> regions.add(new RegionDraws(
                        new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>())));
    }

    /** Takes the draws as {@code [chain][draw][parameter]}. */
    List<Forecast> of(double[][][] draws, RandomGenerator random) {
        int length = draws[0].length;
        int total = draws.length * length;
        double size = size(draws[0][0]);
        int curves = !session.wantsCurves()
                ? 0
                : (int) Math.min(total, Math.max(FEWEST_CURVES, Math.min(MOST_CURVES, MOST_VALUES / size)));
        int count = Math.min(total, session.wantsCurves() ? MOST_RUNS / MOST_CURVES * curves : MOST_CURVES);
        List<Integer> solved = new ArrayList<>();
        String cause = "";
        for (int i = 0; i < count; i++) {
            int index = (int) ((long) i * total / count);
            try {
                run(
                        draws[index / length][index % length],
                        (i + 1L) * curves / count > (long) i * curves / count,
                        (MOST_RUNS + count - 1) / count,
                        random);
                solved.add(index);
            } catch (SolveException broken) {
                cause = String.valueOf(broken.getMessage());
            }
        }
        if (2 * solved.size() < count) {
            throw new SolveException("only " + solved.size() + " of " + count + " draws could be solved: " + cause);
        }
        String note = solved.size() == count
                ? ""
                : "the intervals leave out " + (count - solved.size()) + " of " + count + " draws, which broke down: "
                        + cause;
        return regions.stream()
                .map(region -> Trajectories.summarised(
                        summary(region, draws, solved).note(note).build(), session.setting()))
                .toList();
    }

    /** Returns how many values one run's curves have. */
    private double size(double[] draw) {
        IntStream.range(0, slots.length).forEach(i -> values[slots[i]] = draw[i]);
        try {
            return runs.explained(values, runs.signals(values), session.wantsCurves(), 0).stream()
                    .mapToDouble(run ->
                            (1.0 + run.whatIfs().size()) * run.curveNames().size() * session.steps())
                    .sum();
        } catch (SolveException broken) {
            return MOST_VALUES;
        }
    }

    private void run(double[] draw, boolean withCurves, int samples, RandomGenerator random) {
        IntStream.range(0, slots.length).forEach(i -> values[slots[i]] = draw[i]);
        List<Forecast> forecasts = runs.explained(values, runs.signals(values), withCurves, randomRuns);
        List<String> emits = session.specification().emits();
        for (int region = 0; region < forecasts.size(); region++) {
            Forecast forecast = forecasts.get(region);
            RegionDraws own = regions.get(region);
            own.all()
                    .add(
                            withCurves
                                    ? forecast
                                    : forecast.toBuilder().withoutCurves().build());
            if (withCurves) {
                own.withCurves().add(forecast);
            }
            for (int signal = 0; signal < emits.size(); signal++) {
                String name = emits.get(signal);
                for (int i = 0; i < samples && name.equals(session.setting().target()); i++) {
                    own.samples()
                            .add(noise.draw(
                                    region,
                                    signal,
                                    values,
                                    forecast.curve(name),
                                    session.history().windowSize(),
                                    random));
                }
                if (withCurves && noise.scatters(region, signal)) {
                    own.reported()
                            .computeIfAbsent(name + REPORTED, fresh -> new ArrayList<>())
                            .add(noise.draw(region, signal, values, forecast.curve(name), 0, random));
                }
            }
        }
    }

    private Forecast.Builder summary(RegionDraws region, double[][][] draws, List<Integer> solved) {
        String name = region.all().get(0).region();
        Forecast.Builder summary = Forecast.of(name).samples(region.samples().toArray(double[][]::new));
        ForecastSummary.addFindings(region.all(), summary);
        ForecastSummary.addCurves(region.withCurves(), false, summary);
        region.reported().entrySet().stream()
                .filter(series -> region.withCurves().get(0).curve(series.getKey()).length == 0)
                .forEach(series -> ForecastSummary.addCurve(series.getKey(), series.getValue(), false, summary));
        for (int i = 0; i < slots.length; i++) {
            int column = i;
            String parameter = session.parameters().get(slots[i]).name();
            if (session.specification().concerns(parameter, name)) {
                double[][] byChain = Arrays.stream(draws)
                        .map(chain -> Arrays.stream(chain)
                                .mapToDouble(draw -> draw[column])
                                .toArray())
                        .toArray(double[][]::new);
                double[] pooled = ForecastSummary.finite(Arrays.stream(byChain).flatMapToDouble(Arrays::stream));
                summary.draws(parameter, byChain)
                        .estimate(new Estimate(
                                parameter,
                                ForecastSummary.quantile(pooled, 0.5),
                                ForecastSummary.quantile(pooled, 0.025),
                                ForecastSummary.quantile(pooled, 0.975),
                                ""));
            }
        }
        Set<String> taken = session.parameters().stream().map(Parameter::name).collect(Collectors.toSet());
        summary.build().findings().forEach((finding, value) -> {
            if (value instanceof Finding.Quantity && !taken.contains(finding)) {
                double[][] byChain = new double[draws.length][draws[0].length];
                Arrays.stream(byChain).forEach(chain -> Arrays.fill(chain, Double.NaN));
                IntStream.range(0, solved.size())
                        .forEach(i -> byChain[solved.get(i) / draws[0].length][solved.get(i) % draws[0].length] =
                                ForecastSummary.number(
                                        region.all().get(i).findings().get(finding)));
                summary.draws(finding, byChain);
            }
        });
        return summary;
    }
}
