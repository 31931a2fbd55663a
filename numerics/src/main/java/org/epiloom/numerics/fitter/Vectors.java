package org.epiloom.numerics.fitter;

/** The arithmetic on a fit's hot path, which allocates nothing. */
final class Vectors {
    private Vectors() {}

    /** Returns the dot product. Four partial sums let the processor overlap the additions. */
    static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    static void scale(double[] a, double factor) {
        for (int i = 0; i < a.length; i++) {
            a[i] *= factor;
        }
    }

    /**
     * Solves A x = b by Cholesky's method, from the lower triangle of A, which it overwrites. The solution replaces b.
     *
     * @return false if A is not positive definite
     */
    static boolean solve(double[][] a, double[] b) {
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = a[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= a[i][k] * a[j][k];
                }
                a[i][j] = j < i ? sum / a[j][j] : Math.sqrt(sum);
            }
            if (!(a[i][i] > 0)) {
                return false;
            }
            for (int k = 0; k < i; k++) {
                b[i] -= a[i][k] * b[k];
            }
            b[i] /= a[i][i];
        }
        for (int i = b.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < b.length; k++) {
                b[i] -= a[k][i] * b[k];
            }
            b[i] /= a[i][i];
        }
        return true;
    }
}
