package org.epiloom.scripts.worker;

import java.util.Arrays;
import java.util.List;

/**
 * One part of a message: some words, of which the first says what it is, and a matrix.
 *
 * @param numbers the matrix, row by row
 */
public record Frame(List<String> words, int rows, int columns, double[] numbers) {
    /** Returns a frame whose matrix is one row. */
    public static Frame of(List<String> words, double... numbers) {
        return new Frame(words, 1, numbers.length, numbers);
    }

    public String key() {
        return words.get(0);
    }

    public double[][] matrix() {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, row -> Arrays.copyOfRange(numbers, row * columns, (row + 1) * columns));
        return matrix;
    }
}
