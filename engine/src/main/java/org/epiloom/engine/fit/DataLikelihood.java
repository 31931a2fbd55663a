package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epiloom.api.fit.Differences;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.Curves;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.observation.ObservationPlan;
import org.jspecify.annotations.Nullable;

/** How well a model's curves suit all observations of a fit, as residuals and as a likelihood. One thread uses it. */
final class DataLikelihood implements PartialResiduals {
    private static final double STEP = 1e-6;

    private final FitSpecification specification;
    private final Curves curves;
    private final @Nullable DeclaredCurves declared;
    private final int steps;
    private final double[][][] signals;
    private final double[][][] meanSlopes;
    private final double[][][] spreadSlopes;
    private final List<Part> parts = new ArrayList<>();
    private int size;

    /**
     * One series.
     *
     * @param ofSpread how its spreads are read off the declared ones, if they are declared
     * @param spread the parameter that is its spread, or -1
     */
    private record Part(
            SeriesLikelihood series, @Nullable ObservedSeries ofSpread, int spread, int offset, double[] scratch) {
        ObservedSeries observed() {
            return series.observed;
        }
    }

    DataLikelihood(FitSession session, Curves curves) {
        this.curves = curves;
        specification = session.specification();
        declared = curves instanceof DeclaredCurves known ? known : null;
        steps = session.history().windowSize();
        signals = new double[session.history().regions().size()]
                [specification.emits().size()][steps];
        meanSlopes = new double[signals.length][specification.emits().size()][steps];
        spreadSlopes = new double[signals.length][specification.emits().size()][steps];
        ObservedSeries.all(session, signal -> !(curves instanceof DeclaredCurves known) || known.hasStart(signal))
                .stream()
                .collect(Collectors.groupingBy(ObservedSeries::signal, TreeMap::new, Collectors.toList()))
                .forEach((signal, byRegion) ->
                        add(specification.reports().of(specification.emits().get(signal)), byRegion));
    }

    private void add(ObservationPlan.Reports reports, List<ObservedSeries> byRegion) {
        boolean hasDensity = reports.declared() || reports.spread() >= 0;
        Iterator<Loss.Comparison> comparisons = (hasDensity
                        ? List.<Loss.Comparison>of()
                        : specification
                                .loss()
                                .againstAll(byRegion.stream()
                                        .map(observed -> observed.values().clone())
                                        .toList()))
                .iterator();
        for (ObservedSeries observed : byRegion) {
            parts.add(new Part(
                    hasDensity
                            ? new DensityLikelihood(
                                    observed, reports.distribution().orElseThrow())
                            : new LossLikelihood(observed, comparisons.next()),
                    !reports.declared()
                            ? null
                            : reports.distribution().orElseThrow() == Distribution.BINOMIAL
                                    ? observed
                                    : observed.atEnds(),
                    reports.spread(),
                    size,
                    new double[observed.size()]));
            size += observed.size();
        }
    }

    List<String> signals() {
        return parts.stream()
                .map(part -> specification.emits().get(part.observed().signal()))
                .distinct()
                .toList();
    }

    List<ObservedSeries> observed() {
        return parts.stream().map(Part::observed).toList();
    }

    List<SeriesLikelihood> series() {
        return parts.stream().map(Part::series).toList();
    }

    /** Returns the parameters that the equations let affect the expected reports, if the equations are known. */
    Optional<BitSet> ofMeans() {
        return Optional.ofNullable(declared).map(known -> known.parametersOf(signals(), false));
    }

    /** Returns the parameters that can affect how the reports scatter. */
    BitSet ofSpreads() {
        BitSet found = declared == null ? new BitSet() : declared.parametersOf(signals(), true);
        parts.stream().filter(part -> part.spread() >= 0).forEach(part -> found.set(part.spread()));
        return found;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void evaluate(double[] parameters, double[] into) {
        predict(parameters);
        for (Part part : parts) {
            part.series().residuals(into, part.offset());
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
                parts.forEach(part -> System.arraycopy(
                        part.series().means,
                        0,
                        into,
                        part.offset(),
                        part.observed().size()));
            }
        };
    }

    /** Makes each series hold its predictions at a point. */
    void predict(double[] parameters) {
        curves.evaluate(parameters, steps, signals);
        gather(parameters);
    }

    private boolean linearise(double[] parameters) {
        if (declared == null) {
            predict(parameters);
            return false;
        }
        boolean exact = declared.linearise(parameters, steps, signals);
        gather(parameters);
        return exact;
    }

    private void gather(double[] parameters) {
        for (Part part : parts) {
            ObservedSeries observed = part.observed();
            observed.predict(signals[observed.region()][observed.signal()], observed.anchor(), part.series().means);
            if (part.ofSpread() != null && declared != null) {
                part.ofSpread()
                        .predict(declared.spreads()[observed.region()][observed.signal()], 0, part.series().spreads);
            } else if (part.spread() >= 0) {
                Arrays.fill(part.series().spreads, parameters[part.spread()]);
            }
        }
    }

    /** Returns the log-likelihood of a perfect fit, at the last point's spreads. */
    double saturated() {
        return parts.stream().mapToDouble(part -> part.series().saturated()).sum();
    }

    @Override
    public boolean jacobian(double[] parameters, int[] slots, double[][] into) {
        DeclaredCurves known = declared;
        if (known == null
                || Arrays.stream(slots).noneMatch(known::isDifferentiable)
                || !linearise(parameters)
                || !parts.stream().allMatch(part -> part.series().differentiateResiduals())) {
            return false;
        }
        for (int i = 0; i < slots.length; i++) {
            if (known.isDifferentiable(slots[i])) {
                known.tangent(slots[i], meanSlopes, spreadSlopes);
                for (Part part : parts) {
                    chain(part, slots[i], into[i]);
                }
            }
        }
        double[] atPoint = {};
        for (int i = 0; i < slots.length; i++) {
            if (!known.isDifferentiable(slots[i]) || !isFinite(into[i])) {
                if (atPoint.length == 0) {
                    atPoint = new double[size];
                    evaluate(parameters, atPoint);
                }
                Differences.column(
                        this, parameters, slots[i], specification.parameters().get(slots[i]), STEP, atPoint, into[i]);
            }
        }
        return true;
    }

    private boolean isFinite(double[] column) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += column[i];
        }
        return Double.isFinite(sum);
    }

    private void chain(Part part, int parameter, double[] into) {
        ObservedSeries observed = part.observed();
        double[] slopes = part.scratch();
        observed.predict(meanSlopes[observed.region()][observed.signal()], 0, slopes);
        for (int i = 0; i < slopes.length; i++) {
            into[part.offset() + i] =
                    part.series().byMean[i] * slopes[i] + (parameter == part.spread() ? part.series().bySpread[i] : 0);
        }
        if (part.ofSpread() != null) {
            part.ofSpread().predict(spreadSlopes[observed.region()][observed.signal()], 0, slopes);
            for (int i = 0; i < slopes.length; i++) {
                into[part.offset() + i] += slopes[i] == 0 ? 0 : part.series().bySpread[i] * slopes[i];
            }
        }
    }

    /** Returns the log-likelihood, which is minus infinity where the model breaks down. */
    double logLikelihood(double[] parameters) {
        try {
            predict(parameters);
        } catch (SolveException broken) {
            return Double.NEGATIVE_INFINITY;
        }
        return total(false);
    }

    private double total(boolean differentiate) {
        double total = 0;
        for (Part part : parts) {
            total += part.series().logLikelihood(differentiate);
        }
        return Double.isNaN(total) ? Double.NEGATIVE_INFINITY : total;
    }

    /** Returns the log-likelihood, and writes its derivatives by some of the parameters at their own indices. */
    double logLikelihood(double[] parameters, int[] slots, double[] gradient) {
        boolean exact;
        try {
            exact = linearise(parameters);
        } catch (SolveException broken) {
            return Double.NEGATIVE_INFINITY;
        }
        double total = total(exact);
        if (exact && declared != null && Double.isFinite(total)) {
            backward(declared, gradient);
        }
        for (int i = 0; i < slots.length && Double.isFinite(total); i++) {
            int slot = slots[i];
            if (!exact || declared == null || !declared.isDifferentiable(slot) || !Double.isFinite(gradient[slot])) {
                double[] slope = new double[1];
                Differences.column(
                        new ScalarFunction(this::logLikelihood),
                        parameters,
                        slot,
                        specification.parameters().get(slot),
                        STEP,
                        new double[] {total},
                        slope);
                gradient[slot] = slope[0];
            }
        }
        return total;
    }

    private void backward(DeclaredCurves known, double[] gradient) {
        for (int region = 0; region < signals.length; region++) {
            for (int signal = 0; signal < signals[region].length; signal++) {
                Arrays.fill(meanSlopes[region][signal], 0);
                Arrays.fill(spreadSlopes[region][signal], 0);
            }
        }
        for (Part part : parts) {
            ObservedSeries observed = part.observed();
            observed.transposed(part.series().byMean, meanSlopes[observed.region()][observed.signal()]);
            if (part.ofSpread() != null) {
                part.ofSpread().transposed(part.series().bySpread, spreadSlopes[observed.region()][observed.signal()]);
            }
        }
        known.adjoint(meanSlopes, spreadSlopes, gradient);
        for (Part part : parts) {
            for (int i = 0; part.spread() >= 0 && i < part.observed().size(); i++) {
                gradient[part.spread()] += part.series().bySpread[i];
            }
        }
    }
}
