package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.Curves;

/** The residuals between a model's curves and the observations, under the scenario's loss. */
final class Misfit implements Residuals {
    private record Part(
            int region, int signal, Observed observed, Loss.Comparison comparison, double[] predicted, int offset) {}

    private final Curves curves;
    private final int steps;
    private final double[][][] signals;
    private final List<Part> parts = new ArrayList<>();
    private final Set<String> compared = new LinkedHashSet<>();
    private int size;

    Misfit(Recipe recipe, History history, Curves curves) {
        this.curves = curves;
        steps = history.windowSize();
        signals = new double[history.regions().size()][recipe.emits().size()][steps];
        List<Map<String, Observed>> usable = history.regions().stream()
                .map(region -> usable(recipe, history, region))
                .toList();
        for (String signal : recipe.emits()) {
            add(recipe, signal, usable);
        }
    }

    private void add(Recipe recipe, String signal, List<Map<String, Observed>> usable) {
        SortedMap<Integer, Observed> byRegion = new TreeMap<>();
        for (int region = 0; region < usable.size(); region++) {
            Observed observed = usable.get(region).get(signal);
            if (observed != null) {
                byRegion.put(region, observed);
            }
        }
        Iterator<Loss.Comparison> comparisons = recipe.loss()
                .againstAll(byRegion.values().stream()
                        .map(observed -> observed.values().clone())
                        .toList())
                .iterator();
        byRegion.forEach((region, observed) -> {
            parts.add(new Part(
                    region,
                    recipe.emits().indexOf(signal),
                    observed,
                    comparisons.next(),
                    new double[observed.size()],
                    size));
            compared.add(signal);
            size += observed.size();
        });
    }

    /**
     * Leaves out signals that are all zero, which usually means "not reported", unless there is nothing else. The target
     * stays, or its forecast would rest on start values alone.
     */
    private static Map<String, Observed> usable(Recipe recipe, History history, Region region) {
        Map<String, Observed> usable = new LinkedHashMap<>();
        List<String> wanted = recipe.loss().signals();
        for (String signal : recipe.emits()) {
            region.signal(signal)
                    .filter(series -> wanted.isEmpty() || wanted.contains(signal))
                    .map(series ->
                            Observed.of(history, signal, series, recipe.loss().comparesTotals()))
                    .filter(observed -> observed.size() > 0)
                    .ifPresent(observed -> usable.put(signal, observed));
        }
        if (!usable.values().stream().allMatch(Observed::isAllZero)) {
            usable.entrySet()
                    .removeIf(entry -> entry.getValue().isAllZero()
                            && !entry.getKey().equals(recipe.setting().target()));
        }
        return usable;
    }

    List<String> signals() {
        return List.copyOf(compared);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void evaluate(double[] parameters, double[] into) {
        predict(parameters);
        for (Part part : parts) {
            part.comparison().residuals(part.predicted(), into, part.offset());
        }
    }

    /** Returns the model's counterparts of the observations, in place of residuals. */
    Residuals predictions() {
        return new Residuals() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public void evaluate(double[] parameters, double[] into) {
                predict(parameters);
                for (Part part : parts) {
                    System.arraycopy(part.predicted(), 0, into, part.offset(), part.predicted().length);
                }
            }
        };
    }

    double logLikelihood(double[] residuals) {
        double total = 0;
        for (Part part : parts) {
            double squares = 0;
            for (int i = part.offset(); i < part.offset() + part.observed().size(); i++) {
                squares += residuals[i] * residuals[i];
            }
            total += part.comparison().logLikelihood(squares);
        }
        return total;
    }

    private void predict(double[] parameters) {
        curves.evaluate(parameters, steps, signals);
        for (Part part : parts) {
            part.observed().predict(signals[part.region()][part.signal()], part.predicted());
        }
    }
}
