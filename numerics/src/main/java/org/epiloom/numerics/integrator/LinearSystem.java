package org.epiloom.numerics.integrator;

import java.util.Arrays;

/**
 * Gaussian elimination with partial pivoting, in place, since a stepper may not allocate as a library's would. It skips
 * the zeros that fill most of a compartment model's matrix. A singular matrix gives values that are not finite.
 */
final class LinearSystem {
    private final double[][] matrix;
    private final int[] order;
    private final double[] solution;

    LinearSystem(int size) {
        matrix = new double[size][size];
        order = new int[size];
        solution = new double[size];
    }

    /** Returns the live matrix, to be filled before each factorisation. */
    double[][] matrix() {
        return matrix;
    }

    void factorise() {
        Arrays.setAll(order, i -> i);
        for (int column = 0; column < matrix.length; column++) {
            raiseLargest(column);
            double[] pivotRow = matrix[column];
            for (int below = column + 1; below < matrix.length; below++) {
                double[] row = matrix[below];
                if (row[column] != 0) {
                    double multiple = row[column] / pivotRow[column];
                    row[column] = multiple;
                    for (int j = column + 1; j < row.length; j++) {
                        row[j] -= multiple * pivotRow[j];
                    }
                }
            }
        }
    }

    /** Replaces a right-hand side, which stands at the given places of an array, by the solution. */
    void solve(double[] values, int[] places) {
        for (int i = 0; i < matrix.length; i++) {
            double sum = values[places[order[i]]];
            for (int j = 0; j < i; j++) {
                sum -= matrix[i][j] * solution[j];
            }
            solution[i] = sum;
        }
        for (int i = matrix.length - 1; i >= 0; i--) {
            double sum = solution[i];
            for (int j = i + 1; j < matrix.length; j++) {
                sum -= matrix[i][j] * solution[j];
            }
            solution[i] = sum / matrix[i][i];
            values[places[i]] = solution[i];
        }
    }

    private void raiseLargest(int column) {
        int largest = column;
        for (int row = column + 1; row < matrix.length; row++) {
            largest = Math.abs(matrix[row][column]) > Math.abs(matrix[largest][column]) ? row : largest;
        }
        double[] row = matrix[largest];
        matrix[largest] = matrix[column];
        matrix[column] = row;
        int place = order[largest];
        order[largest] = order[column];
        order[column] = place;
    }
}
