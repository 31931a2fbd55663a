package org.epiloom.report.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.MathArrays;

/** Correlates the ranks of an outcome with those of each input, once the other inputs' ranks are regressed out of both. */
final class PartialRankCorrelation {
    /** Where one input decides the outcome, the others would get rounding error divided by rounding error. */
    private static final double LEAST_UNEXPLAINED = 1e-12;

    private final List<double[]> ranks;
    private final RealMatrix precision;

    /** Takes each input's values. There must be more of them than inputs. */
    PartialRankCorrelation(List<double[]> inputs) {
        ranks = inputs.stream().map(PartialRankCorrelation::unitRanks).toList();
        precision = new LUDecomposition(MatrixUtils.createRealMatrix(
                        ranks.stream().map(this::correlations).toArray(double[][]::new)))
                .getSolver()
                .getInverse();
    }

    /** Returns a coefficient for each input, from the regression on all of them. The outcome must vary. */
    double[] of(double[] outcome) {
        double[] plain = correlations(unitRanks(outcome));
        double[] slopes = precision.operate(plain);
        double unexplained = Math.max(LEAST_UNEXPLAINED, 1 - MathArrays.linearCombination(plain, slopes));
        return IntStream.range(0, slopes.length)
                .mapToDouble(i -> slopes[i] / Math.sqrt(slopes[i] * slopes[i] + precision.getEntry(i, i) * unexplained))
                .toArray();
    }

    private double[] correlations(double[] other) {
        return ranks.stream()
                .mapToDouble(input -> MathArrays.linearCombination(input, other))
                .toArray();
    }

    /** Returns ranks with mean 0 and length 1, whose dot products are correlations. Ties share their mean rank. */
    private static double[] unitRanks(double[] values) {
        double[] centred = Arrays.stream(new NaturalRanking().rank(values))
                .map(rank -> rank - (values.length + 1) / 2.0)
                .toArray();
        return MathArrays.scale(1 / Math.sqrt(MathArrays.linearCombination(centred, centred)), centred);
    }
}
