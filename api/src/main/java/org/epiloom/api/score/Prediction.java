package org.epiloom.api.score;

/**
 * One forecast of one period beside what was reported. Do not change the arrays.
 *
 * @param observed what was reported
 * @param point the point forecast
 * @param levels the quantile levels, ascending; empty for a forecast without quantiles
 * @param quantiles the forecast's quantile at each level
 */
public record Prediction(double observed, double point, double[] levels, double[] quantiles) {}
