package org.epiloom.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * A normal distribution as its mean plus columns, each times a standard normal weight. Every operation also records how the
 * weights before it follow from those after it, so a smoother can go backwards without inverting anything. Immutable.
 */
final class SquareRootGaussian {
    /** A direction with a smaller standard deviation than this is dropped. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Draws earlier weights, given later ones. */
    @FunctionalInterface
    interface Backward {
        double[] draw(double[] later, RandomGenerator random);
    }

    final double[] mean;
    final double[][] columns;

    /** Leads to the weights at the last {@link #mark}. */
    final Backward backward;

    SquareRootGaussian(double[] mean, double[][] columns) {
        this(mean, columns, (weights, random) -> weights);
    }

    private SquareRootGaussian(double[] mean, double[][] columns, Backward backward) {
        this.mean = mean;
        this.columns = columns;
        this.backward = backward;
    }

    /** Returns the same distribution, without its past. */
    SquareRootGaussian mark() {
        return new SquareRootGaussian(mean, columns);
    }

    private SquareRootGaussian then(double[] newMean, double[][] newColumns, Backward last) {
        Backward earlier = backward;
        return new SquareRootGaussian(
                newMean, newColumns, (weights, random) -> earlier.draw(last.draw(weights, random), random));
    }

    /** Returns the image under a map, given the images of the mean and of each column. */
    SquareRootGaussian mapped(double[] newMean, double[][] newColumns) {
        return new SquareRootGaussian(newMean, newColumns, backward);
    }

    double variance(int row) {
        double[] loadings = row(row);
        return dot(loadings, loadings);
    }

    double[] row(int row) {
        double[] loadings = new double[columns.length];
        for (int i = 0; i < loadings.length; i++) {
            loadings[i] = columns[i][row];
        }
        return loadings;
    }

    double[] at(double[] weights) {
        double[] point = mean.clone();
        for (int i = 0; i < weights.length; i++) {
            add(point, weights[i], columns[i]);
        }
        return point;
    }

    /** Changes weights as little as it takes to move one element by some distance. */
    void move(double[] weights, int row, double distance) {
        double[] loadings = row(row);
        add(weights, distance / Math.max(NEGLIGIBLE * NEGLIGIBLE, dot(loadings, loadings)), loadings);
    }

    /** Moves one element's mean to a value, and the others as their correlations with it imply. */
    SquareRootGaussian shifted(int row, double value) {
        double[] shift = new double[columns.length];
        move(shift, row, value - mean[row]);
        double[] moved = at(shift);
        moved[row] = value;
        return then(moved, columns, (weights, random) -> MathArrays.ebeAdd(weights, shift));
    }

    /** Adds independent noise along some columns. */
    SquareRootGaussian plus(List<double[]> noise) {
        int count = columns.length;
        double[][] all = Arrays.copyOf(columns, count + noise.size());
        for (int i = 0; i < noise.size(); i++) {
            all[count + i] = noise.get(i);
        }
        return then(mean, all, (weights, random) -> Arrays.copyOf(weights, count));
    }

    /** Conditions on a noisy reading of one element, by Potter's update. */
    SquareRootGaussian given(int row, double reading, double noiseVariance) {
        return given(row(row), reading - mean[row], noiseVariance);
    }

    /** Conditions on a reading of any linear function of the weights, given how far it missed. */
    SquareRootGaussian given(double[] loadings, double miss, double noiseVariance) {
        double total = dot(loadings, loadings) + noiseVariance;
        double gain = miss / total;
        double shrink = 1 / (total + Math.sqrt(total * noiseVariance));
        double[] covariances = new double[mean.length];
        for (int i = 0; i < loadings.length; i++) {
            add(covariances, loadings[i], columns[i]);
        }
        double[] moved = mean.clone();
        add(moved, gain, covariances);
        double[][] narrowed = new double[columns.length][];
        for (int i = 0; i < loadings.length; i++) {
            narrowed[i] = columns[i].clone();
            add(narrowed[i], -shrink * loadings[i], covariances);
        }
        return then(moved, narrowed, (weights, random) -> {
            double[] before = weights.clone();
            add(before, gain - shrink * dot(loadings, weights), loadings);
            return before;
        });
    }

    /** Returns the distribution in as few columns as hold it, or in the largest so many, by pivoted Gram-Schmidt. */
    SquareRootGaussian compressed(int most) {
        double[][] rows = new double[mean.length][];
        Arrays.setAll(rows, this::row);
        List<double[]> basis = new ArrayList<>();
        List<double[]> kept = new ArrayList<>();
        while (basis.size() < Math.min(most, columns.length)) {
            double[] pivot = rows[0];
            double largest = 0;
            for (double[] row : rows) {
                double variance = dot(row, row);
                pivot = variance > largest ? row : pivot;
                largest = Math.max(largest, variance);
            }
            if (largest < NEGLIGIBLE * NEGLIGIBLE) {
                break;
            }
            double[] direction = MathArrays.scale(1 / Math.sqrt(largest), pivot);
            double[] column = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                column[i] = dot(rows[i], direction);
                add(rows[i], -column[i], direction);
            }
            basis.add(direction);
            kept.add(column);
        }
        int count = columns.length;
        return then(mean, kept.toArray(double[][]::new), (weights, random) -> {
            double[] before = new double[count];
            Arrays.setAll(before, i -> random.nextGaussian());
            for (int i = 0; i < weights.length; i++) {
                add(before, weights[i] - dot(before, basis.get(i)), basis.get(i));
            }
            return before;
        });
    }

    static void add(double[] target, double factor, double[] addend) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * addend[i];
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
