package org.epiloom.api.fit;

/**
 * The form that the normal, log-normal and gamma priors share. The log of the density is
 * {@code power log x - rate x - (u - centre)² / (2 sd²)}, where u is x or its log.
 */
record PowerExponentialPrior(double power, double rate, double centre, double sd, boolean onLogs) implements Prior {
    @Override
    public double logDensity(Parameter parameter, double x) {
        if (onLogs && !(x > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double u = onLogs ? Math.log(x) : x;
        double z = (u - centre) / sd;
        return power * u - rate * x - 0.5 * z * z;
    }

    @Override
    public double slope(Parameter parameter, double x) {
        double byU = power - ((onLogs ? Math.log(x) : x) - centre) / (sd * sd);
        return (onLogs ? byU / x : byU) - rate;
    }
}
