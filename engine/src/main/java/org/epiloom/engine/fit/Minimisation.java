package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.solve.SolveException;

/**
 * One finished minimisation.
 *
 * @param parameters all of the model's parameters
 * @param optimum where it ended, with a value for every parameter
 * @param free the indices of the parameters that were searched
 * @param objective the residuals over those parameters
 */
record Minimisation(List<Parameter> parameters, Optimum optimum, int[] free, int evaluations, Objective objective) {
    private static final double ON_BOUND = 1e-3;

    /** Minimises the residuals over those fitted parameters that have any effect on the predictions. */
    static Minimisation run(
            List<Parameter> parameters,
            Residuals residuals,
            Residuals predictions,
            Fitter fitter,
            RandomGenerator random) {
        int[] fitted = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).isFitted())
                .toArray();
        boolean[] matters =
                fitted.length == 0 ? new boolean[0] : Influence.of(new FreeObjective(parameters, fitted, predictions));
        int[] free = IntStream.range(0, fitted.length)
                .filter(i -> matters[i])
                .map(i -> fitted[i])
                .toArray();

        FreeObjective objective = new FreeObjective(parameters, free, residuals);
        Optimum found = free.length == 0 ? new Optimum(new double[0], 0, true, "") : fitter.minimise(objective, random);
        checkBounds(objective.parameters(), found.point());
        int evaluations = objective.evaluations();
        double loss = objective.loss(found.point());
        if (Double.isInfinite(loss)) {
            throw new SolveException(objective.breakdown());
        }
        Optimum whole = new Optimum(objective.expand(found.point()).clone(), loss, found.converged(), found.message());
        return new Minimisation(parameters, whole, free, evaluations, objective);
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

    /** Returns all parameters, with the searched ones starting where they ended and the others fixed. */
    List<Parameter> restart() {
        List<Parameter> again = new ArrayList<>(parameters);
        again.replaceAll(parameter -> parameter.fixedAt(parameter.value()));
        for (int slot : free) {
            Parameter parameter = parameters.get(slot);
            again.set(slot, parameter.fittedFrom(optimum.point()[slot], parameter.lower(), parameter.upper()));
        }
        return again;
    }

    /** Returns why the data cannot pin some parameters down, by their names. It evaluates the model anew. */
    Map<String, String> doubts() {
        return Identifiability.doubts(
                objective,
                Arrays.stream(free).mapToDouble(slot -> optimum.point()[slot]).toArray());
    }

    /** Adds the parameters' values to a forecast, and whatever casts doubt on them. */
    void report(Forecast.Builder forecast, Map<String, String> doubts) {
        forecast.effort(optimum.loss(), evaluations);
        if (!optimum.converged()) {
            forecast.status(Forecast.Status.NOT_CONVERGED)
                    .note(optimum.message().isEmpty() ? "the fitter stopped early" : optimum.message());
        }
        if (objective.size() < free.length) {
            forecast.note(
                    "there are more parameters (" + free.length + ") than observations (" + objective.size() + ")");
        }
        List<String> bounded = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            double value = optimum.point()[i];
            String note = parameter.isFitted() ? "" : "fixed";
            if (parameter.isFitted() && Arrays.binarySearch(free, i) < 0) {
                note = "kept at its start: no observed signal depends on it";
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
                                + ", so findings such as R0 and what-ifs are doubtful");
    }
}
