package org.epiloom.models.auto.renewal;

import java.util.Optional;
import org.apache.commons.math3.distribution.GammaDistribution;

/** The reproduction number over sliding windows of days, from Poisson counts and a gamma prior (Cori et al. 2013). */
record Cori(SerialInterval interval, int window, double priorMean, double priorSd) {
    /** Returns the posterior for the window that ends on a day. The first day is in no window: nothing led to it. */
    Optional<GammaDistribution> posterior(double[] cases, int last) {
        if (last < window) {
            return Optional.empty();
        }
        double seen = 0;
        double pressure = 0;
        for (int day = last - window + 1; day <= last; day++) {
            seen += cases[day];
            pressure += interval.pressure(cases, day);
        }
        double priorRate = priorMean / (priorSd * priorSd);
        return pressure > 0
                ? Optional.of(new GammaDistribution(null, priorMean * priorRate + seen, 1 / (priorRate + pressure)))
                : Optional.empty();
    }
}
