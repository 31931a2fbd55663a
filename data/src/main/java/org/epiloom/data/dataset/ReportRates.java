package org.epiloom.data.dataset;

import java.util.Arrays;
import org.epiloom.api.data.Series;

/** A series' counts as rates per period, so that a total which follows a gap can be compared with the others. */
final class ReportRates {
    private final Series series;
    private final double[] atReports;
    private double[] throughout;
    private int sums;

    ReportRates(Series series) {
        this.series = series;
        atReports = series.values();
        throughout = atReports;
        for (int i = 0; i < atReports.length; i++) {
            int span = Double.isNaN(atReports[i]) ? series.span(i) : 1;
            if (span > 1) {
                // Most series have no such sum, and need no second copy.
                throughout = sums++ == 0 ? series.values() : throughout;
                atReports[i] = series.overSpan(i) / span;
                Arrays.fill(throughout, i - span + 1, i + 1, atReports[i]);
            }
        }
    }

    /** Returns how many reports cover more than one period. */
    int sums() {
        return sums;
    }

    /** Returns each report's rate at its own index, and NaN in the gaps. The array is shared. */
    double[] atReports() {
        return atReports;
    }

    /** Returns each report's rate at all the periods that it covers. The array is shared. */
    double[] throughout() {
        return throughout;
    }

    /** Returns the index of the report that covers a period. */
    int reportOf(int index) {
        int report = index;
        while (Double.isNaN(atReports[report]) && !Double.isNaN(throughout[report])) {
            report++;
        }
        return report;
    }

    /** Returns the series with other values in place of {@link #throughout()}. It has totals only where it had any. */
    Series with(double[] changed) {
        if (sums == 0) {
            return series.withValues(changed);
        }
        double[] totals = new double[changed.length];
        double shift = 0;
        for (int i = 0; i < totals.length; i++) {
            shift += Double.isNaN(throughout[i]) ? 0 : changed[i] - throughout[i];
            totals[i] = series.total(i) + shift;
        }
        return Series.ofTotals(totals);
    }
}
