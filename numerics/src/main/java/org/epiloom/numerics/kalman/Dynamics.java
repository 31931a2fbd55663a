package org.epiloom.numerics.kalman;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Drift;
import org.epiloom.api.fit.Parameter;

/** One period of a model in the filter's coordinates: noise, then the pull on what drifts, then the equations. One thread uses it. */
final class Dynamics {
    /** The size of a difference. The solver's own error must be well below its square. */
    private static final double DIFFERENCE = 2e-3;

    /** A constant may change by this much in a day, or it could never recover from a poor linearisation. */
    private static final double JITTER = 0.005;

    /** Further from 1 than this factor, Rt pulls no harder. */
    private static final double STRONGEST_PULL = Math.log(10);

    private static final double WIDEST_VARIANCE = 0.2;

    final Coordinates coordinates;

    /** Those of the last start or step. The noise's parameters stay as they are set here. */
    final double[] parameters;

    final double[] state;

    private final StateSpaceModel model;
    private final Volatility volatility;
    private final RandomGenerator random;
    private final double[] numbers;
    private final double[] halfLives;
    private final double[] sds;

    /** Where each tracked parameter is pulled, or NaN for where Rt is 1. */
    private final double[] targets;

    private final boolean needsRt;
    private final List<int[]> infected;
    private final double[] keeps;
    private long days;
    private double elasticity = 1;
    private boolean withoutRt;

    Dynamics(Coordinates coordinates, Volatility volatility, RandomGenerator random) {
        this.coordinates = coordinates;
        this.volatility = volatility;
        this.random = random;
        model = coordinates.model;
        parameters = model.parameters().stream().mapToDouble(Parameter::value).toArray();
        state = new double[model.size()];
        numbers = new double[parameters.length];
        int count = coordinates.tracked.length;
        halfLives = new double[count];
        sds = new double[count];
        targets = new double[count];
        keeps = new double[count];
        for (int place = 0; place < count; place++) {
            int index = coordinates.tracked[place];
            Parameter parameter = model.parameters().get(index);
            StateSpaceModel.Role role = model.role(index);
            halfLives[place] = volatility.halfLife(model, index);
            sds[place] = parameter.drift().isPresent()
                    ? volatility.sd(model, index)
                    : role == StateSpaceModel.Role.START ? 0 : JITTER;
            targets[place] = Math.log(parameter
                    .drift()
                    .orElse(Drift.LEARNED)
                    .toward()
                    .orElse(role == StateSpaceModel.Role.TRANSMISSION ? Double.NaN : parameter.value()));
        }
        needsRt = IntStream.range(0, count).anyMatch(this::followsRt);
        infected = IntStream.range(0, model.size())
                .filter(i -> model.infectedRegion(i) >= 0)
                .boxed()
                .collect(Collectors.groupingBy(model::infectedRegion, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(elements -> elements.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private boolean followsRt(int place) {
        return Double.isFinite(halfLives[place]) && Double.isNaN(targets[place]);
    }

    boolean drifts(int place) {
        return coordinates.scale(place).parameter().drift().isPresent();
    }

    /** Returns whether a parameter could not be pulled in the last step, since the model had no Rt. */
    boolean isWithoutRt() {
        return withoutRt;
    }

    /** Returns the state at t = 0 that follows from a belief about the parameters. */
    SquareRootGaussian start(SquareRootGaussian belief) {
        SquareRootGaussian started = linearised(belief, vector -> {
            coordinates.decodeParameters(vector, parameters);
            model.start(parameters, state);
            coordinates.encode(state, vector);
        });
        if (needsRt) {
            measureElasticity();
        }
        return started;
    }

    /** Where Rt goes with the product of two drifting rates, each takes half of the pull. */
    private void measureElasticity() {
        int[] pulled = IntStream.range(0, keeps.length)
                .filter(this::followsRt)
                .map(place -> coordinates.tracked[place])
                .toArray();
        model.reproductionNumbers(0, parameters, state, numbers);
        double before = numbers[pulled[0]];
        double[] doubled = parameters.clone();
        Arrays.stream(pulled).forEach(index -> doubled[index] *= 2);
        model.reproductionNumbers(0, doubled, state, numbers);
        elasticity = numbers[pulled[0]] > 2 * before ? Math.log(numbers[pulled[0]] / before) / Math.log(2) : 1;
    }

    SquareRootGaussian predict(int step, SquareRootGaussian belief) {
        prepare(step);
        return linearised(belief, vector -> {
            coordinates.decodeState(vector, state);
            advance(step, vector, state, parameters);
            coordinates.encode(state, vector);
        });
    }

    /** Takes a difference along each column, and the mean last, so that the state and the parameters are left at the mean's. */
    private static SquareRootGaussian linearised(SquareRootGaussian belief, Consumer<double[]> map) {
        double[][] columns = new double[belief.columns.length][];
        double[] steps = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            double largest = Double.MIN_NORMAL;
            for (double element : belief.columns[i]) {
                largest = Math.max(largest, Math.abs(element));
            }
            steps[i] = DIFFERENCE / largest;
            columns[i] = belief.mean.clone();
            SquareRootGaussian.add(columns[i], steps[i], belief.columns[i]);
            map.accept(columns[i]);
        }
        double[] mean = belief.mean.clone();
        map.accept(mean);
        for (int i = 0; i < columns.length; i++) {
            for (int row = 0; row < mean.length; row++) {
                columns[i][row] = (columns[i][row] - mean[row]) / steps[i];
            }
        }
        return belief.mapped(mean, columns);
    }

    /** Sets the length of the step to come. */
    void prepare(int step) {
        days = ChronoUnit.DAYS.between(model.date(step - 1), model.date(step));
        Arrays.setAll(keeps, place -> Math.max(0.05, Math.pow(0.5, days / halfLives[place])));
    }

    /** Pulls the vector's parameters, writes them out, and moves a state through a step that has been prepared. */
    void advance(int step, double[] vector, double[] moving, double[] values) {
        coordinates.decodeParameters(vector, values);
        if (needsRt) {
            model.reproductionNumbers(step - 1, values, moving, numbers);
        }
        for (int place = 0; place < keeps.length; place++) {
            if (keeps[place] < 1) {
                int row = coordinates.row(place);
                ParameterScale scale = coordinates.scale(place);
                double distance = followsRt(place) ? logRt(place) : vector[row] - targets[place];
                vector[row] = Math.max(
                        scale.lowest() - 1, Math.min(scale.highest() + 1, vector[row] - (1 - keeps[place]) * distance));
                values[coordinates.tracked[place]] = scale.value(vector[row]);
            }
        }
        model.advance(step, values, moving, random);
    }

    /** The log is pulled to half of this below zero, so that Rt itself is 1 on average. */
    private double stationaryVariance(int place) {
        return Math.min(WIDEST_VARIANCE, sds[place] * sds[place] * halfLives[place] / Math.log(4));
    }

    private double logRt(int place) {
        double number = numbers[coordinates.tracked[place]];
        withoutRt = Double.isNaN(number);
        return withoutRt
                ? 0
                : Math.max(
                        -STRONGEST_PULL,
                        Math.min(STRONGEST_PULL, Math.log(number) / elasticity + stationaryVariance(place) / 2));
    }

    /** Returns the sd of a tracked parameter's noise in the prepared step, which comes before the pull and so is scaled up. */
    double sd(int place) {
        double keep = keeps[place];
        return sds[place]
                * (keep < 1
                        ? Math.sqrt((1 - keep * keep) / (1 - Math.pow(keep, 2.0 / days))) / keep
                        : Math.sqrt((double) days));
    }

    double infectedSd() {
        return volatility.infectedSd() * Math.sqrt((double) days);
    }

    /** Returns a step's noise as columns, with the sd of what drifts and that of the infected each times a factor. */
    List<double[]> noise(int step, double driftFactor, double infectedFactor) {
        prepare(step);
        List<double[]> columns = infectedNoise(infectedFactor * infectedSd());
        for (int place = 0; place < sds.length; place++) {
            if (sds[place] > 0) {
                double[] column = new double[coordinates.size];
                column[coordinates.row(place)] = sd(place) * (drifts(place) ? driftFactor : 1);
                columns.add(column);
            }
        }
        return columns;
    }

    /** Returns a column for each region, which scales all its infected together. */
    List<double[]> infectedNoise(double sd) {
        List<double[]> columns = new ArrayList<>();
        for (int[] elements : infected) {
            double[] column = new double[coordinates.size];
            Arrays.stream(elements).forEach(element -> column[element] = sd);
            columns.add(column);
        }
        return columns;
    }

    /** Returns a belief whose first element is the log of Rt at the origin. That is NaN unless it is one region's, and pulls. */
    SquareRootGaussian logNumber(SquareRootGaussian belief) {
        OptionalInt pulled =
                IntStream.range(0, keeps.length).filter(this::followsRt).findFirst();
        if (pulled.isEmpty() || model.regions().size() > 1) {
            return new SquareRootGaussian(new double[] {Double.NaN}, new double[0][]);
        }
        return linearised(belief, vector -> {
            coordinates.decodeState(vector, state);
            coordinates.decodeParameters(vector, parameters);
            model.reproductionNumbers(model.origin(), parameters, state, numbers);
            vector[0] = Math.log(numbers[coordinates.tracked[pulled.getAsInt()]]);
        });
    }
}
