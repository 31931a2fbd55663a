package org.epiloom.engine.fit;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.observation.WeekdayFactors;

/**
 * One finished minimisation.
 *
 * @param parameters all of the model's parameters
 * @param optimum where it ended, with a value for every parameter
 * @param free the indices of the parameters that were searched
 * @param observations how many observations there were
 * @param identifiability how well they pin the searched parameters down, if there are any. It evaluates the model anew
 */
record Minimisation(
        List<Parameter> parameters,
        Optimum optimum,
        int[] free,
        int evaluations,
        int observations,
        Supplier<Optional<Identifiability>> identifiability) {
    static final String UNSEEN = "kept at its start: no observed signal depends on it";

    private static final double ON_BOUND = 1e-3;
    private static final int MOST_ESCAPES = 4;

    /** Minimises the residuals over those fitted parameters that have any effect on them. */
    static Minimisation run(
            List<Parameter> parameters,
            Residuals residuals,
            Influence influence,
            Fitter fitter,
            RandomGenerator random) {
        int[] fitted = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).isFitted())
                .toArray();
        BitSet searched = (BitSet) influence.matters().clone();
        double[] point = parameters.stream().mapToDouble(Parameter::value).toArray();
        int evaluations = 0;
        for (int escapes = 0; ; escapes++) {
            Minimisation search = once(
                    parameters,
                    point,
                    Arrays.stream(fitted).filter(searched::get).toArray(),
                    evaluations,
                    residuals,
                    fitter,
                    random);
            evaluations = search.evaluations();
            point = search.optimum().point().clone();
            int[] level = influence.proven()
                    ? search.level()
                    : Arrays.stream(fitted).filter(i -> !searched.get(i)).toArray();
            if (level.length == 0 || escapes == MOST_ESCAPES) {
                return search;
            }
            PlateauEscape escape = new PlateauEscape(parameters, residuals);
            boolean improved = escape.improve(point, search.optimum().loss(), level);
            Arrays.stream(level).filter(i -> !escape.idle.get(i)).forEach(searched::set);
            if (!improved) {
                return search.without(escape.idle, searched, residuals);
            }
        }
    }

    private static Minimisation once(
            List<Parameter> parameters,
            double[] start,
            int[] free,
            int spent,
            Residuals residuals,
            Fitter fitter,
            RandomGenerator random) {
        FreeObjective objective = objective(parameters, start, free, residuals);
        Optimum found = free.length == 0 ? new Optimum(new double[0], 0, true, "") : fitter.minimise(objective, random);
        checkBounds(objective.parameters(), found.point());
        int evaluations = spent + objective.evaluations();
        double loss = objective.loss(found.point());
        if (Double.isInfinite(loss)) {
            throw new SolveException(objective.breakdown());
        }
        return at(
                parameters,
                new Optimum(objective.expand(found.point()).clone(), loss, found.converged(), found.message()),
                free,
                evaluations,
                residuals);
    }

    private static FreeObjective objective(
            List<Parameter> parameters, double[] start, int[] free, Residuals residuals) {
        return new FreeObjective(startingAt(parameters, start), free, residuals);
    }

    /** Returns parameters of which the fitted ones start at other values. */
    static List<Parameter> startingAt(List<Parameter> parameters, double[] start) {
        return IntStream.range(0, start.length)
                .mapToObj(i -> {
                    Parameter parameter = parameters.get(i);
                    return parameter.isFitted()
                            ? parameter.fittedFrom(start[i], parameter.lower(), parameter.upper())
                            : parameter;
                })
                .toList();
    }

    /** Returns this as the end of a longer search from other starts, which the parameters of no effect have kept. */
    Minimisation asFrom(List<Parameter> starts, int allEvaluations) {
        double[] point = IntStream.range(0, starts.size())
                .mapToDouble(i -> Arrays.binarySearch(free, i) >= 0
                        ? optimum.point()[i]
                        : starts.get(i).value())
                .toArray();
        return new Minimisation(
                starts,
                new Optimum(point, optimum.loss(), optimum.converged(), optimum.message()),
                free,
                allEvaluations,
                observations,
                identifiability);
    }

    private static Minimisation at(
            List<Parameter> parameters, Optimum optimum, int[] free, int evaluations, Residuals residuals) {
        return new Minimisation(
                parameters,
                optimum,
                free,
                evaluations,
                residuals.size(),
                Suppliers.memoize(() -> free.length == 0
                        ? Optional.empty()
                        : Optional.of(Identifiability.at(
                                objective(parameters, optimum.point(), free, residuals),
                                Arrays.stream(free)
                                        .mapToDouble(slot -> optimum.point()[slot])
                                        .toArray()))));
    }

    /** Returns the searched parameters that have no effect at the optimum. */
    private int[] level() {
        return IntStream.range(0, free.length)
                .filter(i -> identifiability.get().orElseThrow().isLevel(i))
                .map(i -> free[i])
                .toArray();
    }

    /** Puts the parameters that changed nothing anywhere back to their starts, from which a search may have wandered. */
    private Minimisation without(BitSet idle, BitSet searched, Residuals residuals) {
        double[] point = optimum.point().clone();
        idle.stream().forEach(i -> point[i] = parameters.get(i).value());
        double[] errors = new double[residuals.size()];
        residuals.evaluate(point, errors);
        if (!(Arrays.stream(errors).map(error -> error * error).sum() <= optimum.loss() * (1 + 1e-6))) {
            return this;
        }
        return at(
                parameters,
                new Optimum(point, optimum.loss(), optimum.converged(), optimum.message()),
                searched.stream()
                        .filter(i -> parameters.get(i).isFitted() && !idle.get(i))
                        .toArray(),
                evaluations,
                residuals);
    }

    /** Returns the parameters as they stand, for a simulation. */
    static List<Estimate> unfitted(List<Parameter> parameters) {
        return parameters.stream()
                .map(parameter -> new Estimate(
                        parameter.name(), parameter.value(), parameter.isFitted() ? "start value" : "fixed"))
                .toList();
    }

    private static void checkBounds(List<Parameter> free, double[] point) {
        if (point.length != free.size()) {
            throw new SolveException(
                    "the fitter returned " + point.length + " values for " + free.size() + " parameters");
        }
        for (int i = 0; i < point.length; i++) {
            Parameter parameter = free.get(i);
            if (!(point[i] >= parameter.lower() && point[i] <= parameter.upper())) {
                throw new SolveException(
                        "the fitter returned " + point[i] + " for " + parameter.name() + ", outside its bounds");
            }
        }
    }

    /** Returns why the data cannot pin some parameters down, by their names. */
    Map<String, String> doubts() {
        return identifiability.get().map(Identifiability::doubts).orElse(Map.of());
    }

    /** Adds the parameters' values to a forecast, and whatever casts doubt on them. */
    void report(Forecast.Builder forecast, Map<String, String> doubts) {
        forecast.effort(optimum.loss(), evaluations);
        if (!optimum.converged()) {
            forecast.status(Forecast.Status.NOT_CONVERGED)
                    .note(optimum.message().isEmpty() ? "the fitter stopped early" : optimum.message());
        }
        if (observations < free.length) {
            forecast.note("there are more parameters (" + free.length + ") than observations (" + observations + ")");
        }
        List<String> bounded = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            double value = optimum.point()[i];
            String note = parameter.isFitted() ? "" : "fixed";
            if (parameter.isFitted() && Arrays.binarySearch(free, i) < 0) {
                note = UNSEEN;
            } else if (parameter.isFitted() && Math.abs(parameter.toShare(value) - 0.5) > 0.5 - ON_BOUND) {
                note = parameter.toShare(value) < 0.5 ? "on its lower bound" : "on its upper bound";
                bounded.add(parameter.name());
            }
            String doubt = doubts.getOrDefault(parameter.name(), "");
            forecast.estimate(new Estimate(
                    parameter.name(), value, note + (note.isEmpty() || doubt.isEmpty() ? "" : "; ") + doubt));
        }
        forecast.note(bounded.isEmpty() ? "" : "on a bound: " + String.join(", ", bounded));
        forecast.note(
                doubts.isEmpty()
                        ? ""
                        : "the data cannot pin down " + String.join(", ", doubts.keySet())
                                + (doubts.keySet().stream().allMatch(WeekdayFactors::isRatio)
                                        ? ", as when a weekday never has reports of its own"
                                        : ", so findings such as R0 and what-ifs are doubtful"));
    }
}
