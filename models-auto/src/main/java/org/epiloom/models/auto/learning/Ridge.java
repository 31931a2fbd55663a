package org.epiloom.models.auto.learning;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Weighted least squares with a penalty on the square of each coefficient. */
final class Ridge {
    private Ridge() {}

    static double[] solve(double[][] inputs, double[] outcomes, double[] weights, double[] penalties) {
        int size = penalties.length;
        double[][] products = new double[size][size];
        double[] moments = new double[size];
        for (int row = 0; row < outcomes.length; row++) {
            double[] x = inputs[row];
            for (int i = 0; i < size && weights[row] > 0; i++) {
                double weighted = weights[row] * x[i];
                double[] line = products[i];
                for (int j = 0; j <= i; j++) {
                    line[j] += weighted * x[j];
                }
                moments[i] += weighted * outcomes[row];
            }
        }
        for (int i = 0; i < size; i++) {
            products[i][i] += penalties[i];
            for (int j = 0; j < i; j++) {
                products[j][i] = products[i][j];
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(products, false))
                .getSolver()
                .solve(new ArrayRealVector(moments, false))
                .toArray();
    }

    static double predict(double[] coefficients, double[] inputs) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * inputs[i];
        }
        return sum;
    }
}
