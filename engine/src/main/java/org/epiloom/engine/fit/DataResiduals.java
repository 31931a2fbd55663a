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
final class DataResiduals implements Residuals {
    private record Part(
            int region,
            int signal,
            ObservedSeries observed,
            Loss.Comparison comparison,
            double[] predicted,
            int offset) {}

    private final Curves curves;
    private final int steps;
    private final double[][][] signals;
    private final List<Part> parts = new ArrayList<>();
    private final Set<String> compared = new LinkedHashSet<>();
    private int size;

    DataResiduals(FitSpecification specification, History history, Curves curves) {
        this.curves = curves;
        steps = history.windowSize();
        signals = new double[history.regions().size()][specification.emits().size()][steps];
        List<Map<String, ObservedSeries>> usable = history.regions().stream()
                .map(region -> usable(specification, history, region))
                .toList();
        for (String signal : specification.emits()) {
            add(specification, signal, usable);
        }
    }

    private void add(FitSpecification specification, String signal, List<Map<String, ObservedSeries>> usable) {
        SortedMap<Integer, ObservedSeries> byRegion = new TreeMap<>();
        for (int region = 0; region < usable.size(); region++) {
            ObservedSeries observed = usable.get(region).get(signal);
            if (observed != null) {
                byRegion.put(region, observed);
            }
        }
        Iterator<Loss.Comparison> comparisons = specification
                .loss()
                .againstAll(byRegion.values().stream()
                        .map(observed -> observed.values().clone())
                        .toList())
                .iterator();
        byRegion.forEach((region, observed) -> {
            parts.add(new Part(
                    region,
                    specification.emits().indexOf(signal),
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
    private static Map<String, ObservedSeries> usable(FitSpecification specification, History history, Region region) {
        Map<String, ObservedSeries> usable = new LinkedHashMap<>();
        List<String> wanted = specification.loss().signals();
        for (String signal : specification.emits()) {
            region.signal(signal)
                    .filter(series -> wanted.isEmpty() || wanted.contains(signal))
                    .map(series -> ObservedSeries.of(
                            history, signal, series, specification.loss().comparesTotals()))
                    .filter(observed -> observed.size() > 0)
                    .ifPresent(observed -> usable.put(signal, observed));
        }
        if (!usable.values().stream().allMatch(ObservedSeries::isAllZero)) {
            usable.entrySet()
                    .removeIf(entry -> entry.getValue().isAllZero()
                            && !entry.getKey().equals(specification.setting().target()));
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
