package org.epiloom.data.dataset;

import java.util.Arrays;
import org.epiloom.api.data.Series;

/** A series' counts as rates per period, so that a total which follows a gap can be compared with the others. */
final class ReportRates {
    private final Series series;
    private final double[] atReports;
    private final double[] throughout;
    private final int[] reportOf;
    private int sums;

    ReportRates(Series series) {
        this.series = series;
        atReports = series.values();
        throughout = series.values();
        reportOf = new int[atReports.length];
        for (int i = 0; i < atReports.length; i++) {
            reportOf[i] = i;
            int span = Double.isNaN(atReports[i]) ? series.span(i) : 1;
            if (span > 1) {
                sums++;
                atReports[i] = series.overSpan(i) / span;
                Arrays.fill(throughout, i - span + 1, i + 1, atReports[i]);
                Arrays.fill(reportOf, i - span + 1, i + 1, i);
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
        return reportOf[index];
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
