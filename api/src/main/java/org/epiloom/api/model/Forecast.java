package org.epiloom.api.model;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What one model says of one region at one origin. Horizons count from 1. Curves start at the first training period and
 * are NaN where they have no value. Immutable.
 */
public final class Forecast {
    /** How a fit ended. */
    public enum Status {
        /** There is a forecast. */
        OK,
        /** There is a forecast, but the fitter stopped early. */
        NOT_CONVERGED,
        /** The model does not apply here. */
        SKIPPED,
        /** The model or one of its plugins broke down. */
        FAILED
    }

    private final Builder parts;

    private Forecast(Builder parts) {
        this.parts = parts;
    }

    /** Starts a forecast for a region. */
    public static Builder of(String region) {
        return new Builder(region);
    }

    /** Returns the record that a model does not apply to a region. */
    public static Forecast skipped(String region, String reason) {
        return of(region).status(Status.SKIPPED).note(reason).build();
    }

    /** Returns a builder that starts from this forecast. */
    public Builder toBuilder() {
        return new Builder(parts);
    }

    /** Returns the region's name. */
    public String region() {
        return parts.region;
    }

    /** Returns how the fit ended. */
    public Status status() {
        return parts.status;
    }

    /** Returns whether the fit gave a result, converged or not. */
    public boolean isMade() {
        return parts.status == Status.OK || parts.status == Status.NOT_CONVERGED;
    }

    /** Returns the number of horizons held. */
    public int horizon() {
        return parts.points.length;
    }

    /** Returns the point forecast of the target, which is its median, or NaN where there is none. */
    public double point(int horizon) {
        return horizon >= 1 && horizon <= parts.points.length ? parts.points[horizon - 1] : Double.NaN;
    }

    /** Returns the quantiles at the scenario's levels, or an empty array where there are none. */
    public double[] quantiles(int horizon) {
        return horizon >= 1 && horizon <= parts.quantiles.length ? parts.quantiles[horizon - 1].clone() : new double[0];
    }

    /** Returns the number of horizons for which quantiles were set. What an uncertainty method adds has only these. */
    public int quantileHorizon() {
        return parts.quantiles.length;
    }

    /** Returns whether some horizons were left out on purpose. */
    public boolean isPartial() {
        return parts.partial;
    }

    /** Returns the names of the curves, in the order given. */
    public List<String> curveNames() {
        return List.copyOf(parts.curves.keySet());
    }

    /** Returns a curve, or an empty array if there is none of that name. */
    public double[] curve(String name) {
        return parts.curves.getOrDefault(name, new double[0]).clone();
    }

    /** Returns a curve's quantile curves by level, ascending. */
    public Map<Double, double[]> bands(String name) {
        Map<Double, double[]> copy = new TreeMap<>(parts.bands.getOrDefault(name, Map.of()));
        copy.replaceAll((level, values) -> values.clone());
        return copy;
    }

    /** Returns the parameters' values. */
    public List<Estimate> estimates() {
        return List.copyOf(parts.estimates.values());
    }

    /** Returns the findings by name, in the order given. */
    public Map<String, Finding> findings() {
        return Collections.unmodifiableMap(parts.findings);
    }

    /** Returns whole trajectories of the target as {@code [sample][horizon - 1]}, or none. */
    public double[][] samples() {
        return copy(parts.samples);
    }

    /** Returns the names of the parameters and findings that have draws from a posterior, in the order given. */
    public List<String> drawNames() {
        return List.copyOf(parts.draws.keySet());
    }

    /** Returns the draws of a parameter or a finding as {@code [chain][draw]}, or none. */
    public double[][] draws(String name) {
        return copy(parts.draws.getOrDefault(name, new double[0][]));
    }

    /** Returns the profile likelihoods, by the name of their parameter or finding. */
    public Map<String, ProfileLikelihood> profiles() {
        return Collections.unmodifiableMap(parts.profiles);
    }

    /** Returns what a reader should know about the fit, or why there is none. */
    public List<String> notes() {
        return List.copyOf(parts.notes);
    }

    /** Returns the loss that the fit reached, or NaN if nothing was minimised. */
    public double loss() {
        return parts.loss;
    }

    /** Returns how often the fitter evaluated the model. */
    public int evaluations() {
        return parts.evaluations;
    }

    /** Returns the curves and findings of each what-if, by its name. */
    public Map<String, Forecast> whatIfs() {
        return Collections.unmodifiableMap(parts.whatIfs);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** Collects a forecast. Arrays are copied, and a later value replaces an earlier one of the same name. */
    public static final class Builder {
        private final String region;
        private Status status = Status.OK;
        private double[] points = {};
        private double[][] quantiles = {};
        private double[][] samples = {};
        private boolean partial;
        private double loss = Double.NaN;
        private int evaluations;
        private final Map<String, double[]> curves = new LinkedHashMap<>();
        private final Map<String, Map<Double, double[]>> bands = new LinkedHashMap<>();
        private final Map<String, Estimate> estimates = new LinkedHashMap<>();
        private final Map<String, Finding> findings = new LinkedHashMap<>();
        private final Map<String, double[][]> draws = new LinkedHashMap<>();
        private final Map<String, ProfileLikelihood> profiles = new LinkedHashMap<>();
        private final Set<String> notes = new LinkedHashSet<>();
        private final Map<String, Forecast> whatIfs = new LinkedHashMap<>();

        private Builder(String region) {
            this.region = region;
        }

        private Builder(Builder other) {
            region = other.region;
            status = other.status;
            points = other.points;
            quantiles = other.quantiles;
            samples = other.samples;
            draws.putAll(other.draws);
            profiles.putAll(other.profiles);
            partial = other.partial;
            loss = other.loss;
            evaluations = other.evaluations;
            curves.putAll(other.curves);
            other.bands.forEach((series, levels) -> bands.put(series, new TreeMap<>(levels)));
            estimates.putAll(other.estimates);
            findings.putAll(other.findings);
            notes.addAll(other.notes);
            whatIfs.putAll(other.whatIfs);
        }

        /** Sets the point forecast of the target for horizons 1, 2 and so on. */
        public Builder points(double... values) {
            points = values.clone();
            return this;
        }

        /** Sets the quantiles as {@code [horizon - 1][level]}. A horizon without any has an empty array. */
        public Builder quantiles(double[][] values) {
            quantiles = copy(values);
            return this;
        }

        /**
         * Sets whole trajectories of the target as {@code [sample][horizon - 1]}. Each is equally likely. A forecast
         * without quantiles gets them, and its points, from these. Its model says that it {@link Model#givesQuantiles()}.
         */
        public Builder samples(double[][] trajectories) {
            samples = copy(trajectories);
            return this;
        }

        /** Adds the draws of a parameter or a finding from a posterior, as {@code [chain][draw]}. */
        public Builder draws(String name, double[][] byChain) {
            draws.put(name, copy(byChain));
            return this;
        }

        /** Adds the profile likelihood of a parameter or a finding. */
        public Builder profile(String name, ProfileLikelihood profile) {
            profiles.put(name, profile);
            return this;
        }

        /** Says that a NaN point is a horizon left out on purpose. Otherwise it fails the fit. */
        public Builder partial() {
            partial = true;
            return this;
        }

        /** Adds a curve, from the first training period on. */
        public Builder curve(String name, double[] values) {
            curves.put(name, values.clone());
            return this;
        }

        /** Adds a quantile of a curve that this forecast has. */
        public Builder band(String name, double level, double[] values) {
            bands.computeIfAbsent(name, absent -> new TreeMap<>()).put(level, values.clone());
            return this;
        }

        /** Drops all that only the last origin keeps: curves, bands, draws and profiles. */
        public Builder withoutCurves() {
            draws.clear();
            profiles.clear();
            curves.clear();
            bands.clear();
            return this;
        }

        /** Adds a parameter's value. */
        public Builder estimate(Estimate estimate) {
            estimates.put(estimate.parameter(), estimate);
            return this;
        }

        /** Adds a finding. */
        public Builder finding(String name, Finding finding) {
            findings.put(name, finding);
            return this;
        }

        /** Adds a number as a finding. */
        public Builder finding(String name, double value) {
            return finding(name, new Finding.Quantity(value));
        }

        /** Adds a date as a finding. */
        public Builder finding(String name, LocalDate value) {
            return finding(name, new Finding.Day(value));
        }

        /** Adds words as a finding. */
        public Builder finding(String name, String value) {
            return finding(name, new Finding.Remark(value));
        }

        /** Adds a note. An empty one is ignored. */
        public Builder note(String note) {
            if (!note.isEmpty()) {
                notes.add(note);
            }
            return this;
        }

        /** Sets how the fit ended. */
        public Builder status(Status ending) {
            status = ending;
            return this;
        }

        /** Sets the loss reached and the evaluations that it took. */
        public Builder effort(double reached, int count) {
            loss = reached;
            evaluations = count;
            return this;
        }

        /** Adds the outcome of a what-if. */
        public Builder whatIf(String name, Forecast outcome) {
            whatIfs.put(name, outcome);
            return this;
        }

        /** Returns the forecast. */
        public Forecast build() {
            return new Forecast(new Builder(this));
        }
    }
}
