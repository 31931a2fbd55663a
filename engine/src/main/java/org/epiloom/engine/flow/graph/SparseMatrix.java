package org.epiloom.engine.flow.graph;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A constant matrix in compressed rows. It costs time and memory in proportion to its entries. Immutable. */
public final class SparseMatrix {
    /** From this many rows on, a full matrix is applied by columns, which the JIT turns into vector instructions. */
    private static final int WIDE = 12;

    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] weights;
    private final boolean isTotal;

    /** Every entry by column, where at least half are there. */
    private final double @Nullable [][] dense;

    private final Supplier<SparseMatrix> transposed = Suppliers.memoize(this::transpose);

    /** Takes one entry. */
    @FunctionalInterface
    public interface Entries {
        void add(int row, int column, double weight);
    }

    private record Entry(int row, int column, double weight) {}

    private SparseMatrix(int rows, int columns, List<Entry> entries) {
        this.columns = columns;
        entries.sort(Comparator.comparingInt(Entry::row));
        starts = new int[rows + 1];
        entries.forEach(entry -> starts[entry.row() + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        indices = entries.stream().mapToInt(Entry::column).toArray();
        weights = entries.stream().mapToDouble(Entry::weight).toArray();
        double[][] full = rows >= 4 && columns >= 4 && 2L * indices.length >= (long) rows * columns
                ? new double[columns][rows]
                : null;
        for (int i = 0; full != null && i < indices.length; i++) {
            full[indices[i]][entries.get(i).row()] += weights[i];
        }
        dense = full;
        isTotal = rows == 1
                && Arrays.equals(indices, IntStream.range(0, columns).toArray())
                && Arrays.stream(weights).allMatch(weight -> weight == 1);
    }

    /** Returns the matrix whose entries a writer gives, in any order. Zeros are dropped. */
    public static SparseMatrix of(int rows, int columns, Consumer<Entries> writer) {
        List<Entry> entries = new ArrayList<>();
        writer.accept((row, column, weight) -> {
            if (weight != 0) {
                entries.add(new Entry(row, column, weight));
            }
        });
        return new SparseMatrix(rows, columns, entries);
    }

    /** Returns the matrix that picks some elements of a vector. */
    public static SparseMatrix picking(int columns, int[] picked) {
        return of(picked.length, columns, entries -> {
            for (int row = 0; row < picked.length; row++) {
                entries.add(row, picked[row], 1);
            }
        });
    }

    public int rows() {
        return starts.length - 1;
    }

    public int columns() {
        return columns;
    }

    public int entries() {
        return indices.length;
    }

    public SparseMatrix transposed() {
        return transposed.get();
    }

    public void forEach(Entries visitor) {
        for (int row = 0; row < rows(); row++) {
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                visitor.add(row, indices[i], weights[i]);
            }
        }
    }

    /** Returns the first element picked, if the product is only a run of the vector's elements, and otherwise -1. */
    int sliceStart() {
        boolean slice = indices.length == rows() && rows() > 0;
        for (int row = 0; slice && row < indices.length; row++) {
            slice = starts[row] == row && weights[row] == 1 && indices[row] == indices[0] + row;
        }
        return slice ? indices[0] : -1;
    }

    /** Writes the product with the vector that starts at one offset, from another offset on. */
    public void apply(double[] vector, int from, double[] into, int to) {
        if (isTotal) {
            into[to] = total(vector, from);
        } else if (dense == null) {
            for (int row = 0; row < starts.length - 1; row++) {
                double sum = 0;
                for (int i = starts[row]; i < starts[row + 1]; i++) {
                    sum += weights[i] * vector[from + indices[i]];
                }
                into[to + row] = sum;
            }
        } else if (rows() >= WIDE) {
            byColumns(dense, vector, from, into, to);
        } else {
            inRegisters(dense, vector, from, into, to);
        }
    }

    private static void byColumns(double[][] matrix, double[] vector, int from, double[] into, int to) {
        // The JIT vectorises a loop only if all its arrays have one index.
        double[] sums = new double[matrix[0].length];
        int column = 0;
        for (; column + 4 <= matrix.length; column += 4) {
            addFour(sums, matrix, column, vector, from + column);
        }
        for (; column < matrix.length; column++) {
            double[] last = matrix[column];
            double x = vector[from + column];
            for (int row = 0; row < sums.length; row++) {
                sums[row] += last[row] * x;
            }
        }
        System.arraycopy(sums, 0, into, to, sums.length);
    }

    private static void addFour(double[] sums, double[][] matrix, int column, double[] vector, int from) {
        double[] first = matrix[column];
        double[] second = matrix[column + 1];
        double[] third = matrix[column + 2];
        double[] fourth = matrix[column + 3];
        double a = vector[from];
        double b = vector[from + 1];
        double c = vector[from + 2];
        double d = vector[from + 3];
        for (int row = 0; row < sums.length; row++) {
            sums[row] += (first[row] * a + second[row] * b) + (third[row] * c + fourth[row] * d);
        }
    }

    /** Keeps two sums going, so that each addition need not wait for the last. */
    private double total(double[] vector, int from) {
        double even = 0;
        double odd = 0;
        int column = 0;
        for (; column + 1 < columns; column += 2) {
            even += vector[from + column];
            odd += vector[from + column + 1];
        }
        return even + odd + (column < columns ? vector[from + column] : 0);
    }

    /** Takes four rows at a time. The last four may overlap those before them. */
    private static void inRegisters(double[][] matrix, double[] vector, int from, double[] into, int to) {
        int rows = matrix[0].length;
        for (int next = 0; next < rows; next += 4) {
            int row = Math.min(next, rows - 4);
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int column = 0; column < matrix.length; column++) {
                double[] weights = matrix[column];
                double x = vector[from + column];
                d += weights[row + 3] * x;
                c += weights[row + 2] * x;
                b += weights[row + 1] * x;
                a += weights[row] * x;
            }
            into[to + row] = a;
            into[to + row + 1] = b;
            into[to + row + 2] = c;
            into[to + row + 3] = d;
        }
    }

    private SparseMatrix transpose() {
        return of(columns, rows(), entries -> forEach((row, column, weight) -> entries.add(column, row, weight)));
    }
}
