package org.epiloom.models.auto.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.jspecify.annotations.Nullable;

/** One signal as the network sees it: a series for each region that has reported, and one for all of them together. */
final class LogPanel {
    /** The number of last weeks for which the regions' common change is known. */
    static final int COMMON_WEEKS = 5;

    /** Statistics over regions use only this many of the largest, which keeps the cost linear in their number. */
    private static final int MOST_PEERS = 64;

    private static final int WEEKS_OF_MEAN = 104;

    /** Counts above this tell no more about the common trend. */
    private static final double TELLING_COUNT = 2000;

    private final CleanedSignal signal;
    private final double[][] totals;
    private final double[] commonChanges = new double[COMMON_WEEKS];
    private final @Nullable Place[] places;
    private final List<Place> peers;
    private final LogSeries all;

    /**
     * A region that has reported.
     *
     * @param mean its mean amount over the last two years
     * @param weight its say in what all regions do
     * @param silence the number of weeks since its last report
     */
    record Place(int region, LogSeries series, double mean, double weight, int silence) {}

    LogPanel(CleanedSignal signal) {
        this.signal = signal;
        totals = signal.totals(0);
        Arrays.setAll(commonChanges, this::trimmedMeanChange);
        places = new Place[totals.length];
        List<Place> reporting = new ArrayList<>();
        for (int region = 0; region < totals.length; region++) {
            Place place = read(region);
            places[region] = place;
            if (place != null) {
                reporting.add(place);
            }
        }
        all = together(reporting);
        reporting.sort(Comparator.comparingDouble((Place place) -> -place.weight())
                .thenComparingDouble(place -> -place.mean()));
        peers = reporting.subList(0, Math.min(MOST_PEERS, reporting.size()));
    }

    CleanedSignal signal() {
        return signal;
    }

    @Nullable
    Place place(int region) {
        return places[region];
    }

    List<Place> peers() {
        return peers;
    }

    LogSeries all() {
        return all;
    }

    double commonChange(int back) {
        return commonChanges[back];
    }

    /** Returns a week's report, or NaN. */
    double reported(int region, int back) {
        return back < totals[region].length ? totals[region][totals[region].length - 1 - back] : Double.NaN;
    }

    private double trimmedMeanChange(int back) {
        double[] changes = new double[totals.length];
        int size = 0;
        for (int region = 0; region < totals.length; region++) {
            changes[size] = Math.log((reported(region, back) + 1) / (reported(region, back + 1) + 1));
            size += Double.isNaN(changes[size]) ? 0 : 1;
        }
        Arrays.sort(changes, 0, size);
        return Arrays.stream(changes, size / 4, size - size / 4).average().orElse(0);
    }

    private @Nullable Place read(int region) {
        int size = totals[region].length;
        while (size > 0 && Double.isNaN(reported(region, size - 1))) {
            size--;
        }
        if (size == 0) {
            return null;
        }
        double[] amounts = new double[size];
        int silence = fill(region, amounts);
        int recent = Math.min(size, (int) (WEEKS_OF_MEAN / signal.step().weeks()));
        double mean = 0.3;
        for (int back = 0; back < recent; back++) {
            mean += amounts[back] / recent;
        }
        // Without an offset, the changes among amounts too small to matter would look like the largest.
        double offset = signal.areWhole() ? 1 + 0.005 * mean : 0.03 * mean;
        double weight = (signal.areWhole() ? Math.sqrt(Math.min(mean, TELLING_COUNT)) : 1) / (1 + silence);
        return new Place(region, new LogSeries(amounts, offset, signal.step()), mean, weight, silence);
    }

    /** Bridges gaps by straight lines, and follows the other regions after the last report, whose age it returns. */
    private int fill(int region, double[] amounts) {
        int known = amounts.length - 1;
        for (int back = known; back >= 0; back--) {
            amounts[back] = reported(region, back);
            if (!Double.isNaN(amounts[back])) {
                for (int gap = back + 1; gap < known; gap++) {
                    amounts[gap] = amounts[back] + (amounts[known] - amounts[back]) * (gap - back) / (known - back);
                }
                known = back;
            }
        }
        for (int back = known - 1; back >= 0; back--) {
            amounts[back] =
                    amounts[back + 1] * Math.exp(back < COMMON_WEEKS ? InputList.within(0.5, commonChanges[back]) : 0);
        }
        return known;
    }

    /** Each region counts relative to its own mean, so that neither the largest nor one with another unit rules. */
    private LogSeries together(List<Place> reporting) {
        int size = reporting.stream()
                .mapToInt(place -> place.series().size())
                .max()
                .orElse(1);
        double[] amounts = new double[size];
        double offset = 1e-6;
        for (Place place : reporting) {
            LogSeries series = place.series();
            double factor = place.weight() / place.mean();
            for (int back = 0; back < size; back++) {
                amounts[back] += factor * (series.amount(back) - series.offset());
            }
            offset += factor * series.offset() / 2;
        }
        return new LogSeries(amounts, offset, signal.step());
    }
}
