package org.epiloom.engine.fit;

/** How well one series' predictions suit its observations. The arrays hold an element for each observation. */
abstract sealed class SeriesLikelihood permits DensityLikelihood, LossLikelihood {
    final ObservedSeries observed;
    final double[] means;
    final double[] spreads;

    /** The derivatives that were last asked for. */
    final double[] byMean;

    final double[] bySpread;

    SeriesLikelihood(ObservedSeries observed) {
        this.observed = observed;
        means = new double[observed.size()];
        spreads = new double[means.length];
        byMean = new double[means.length];
        bySpread = new double[means.length];
    }

    /** Writes residuals whose squares sum to twice what the log-likelihood lacks of a perfect fit's. */
    abstract void residuals(double[] into, int offset);

    /** Sets the derivatives to those of each residual, or returns false if they are unknown. */
    abstract boolean differentiateResiduals();

    /** Returns the log-likelihood. If asked, it sets the derivatives to its own, which are NaN where they are unknown. */
    abstract double logLikelihood(boolean differentiate);

    /** Returns the log-likelihood of a perfect fit at the current spreads, and sets the derivatives to its own. */
    abstract double saturated();
}
