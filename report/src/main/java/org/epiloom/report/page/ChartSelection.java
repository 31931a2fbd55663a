package org.epiloom.report.page;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.engine.study.Dataset;
import org.epiloom.engine.study.Study;

/**
 * The regions and origins that get charts. A run of any size must give a page that a browser can open, so a large one
 * shows its regions with the most reports, and origins at even steps back from the last.
 *
 * @param regions indices into the study's regions, in their order
 */
record ChartSelection(List<Integer> regions, List<LocalDate> origins) {
    /** Forecasts of one period, at about 25 bytes each. */
    private static final long MOST_FORECASTS = 330_000;

    private static final long MOST_REPORTS = 250_000;
    private static final int MOST_REGIONS = 200;

    /** Up to so many regions are kept at the cost of origins, which is enough for the states of most countries. */
    private static final int ENOUGH_REGIONS = 60;

    static ChartSelection of(Study study) {
        Dataset data = study.data();
        long each = (long) study.models().size() * study.question().horizon();
        long periods = data.period().between(data.firstDate(), data.lastDate()) + 1L;
        long affordable = Math.max(
                Math.min(ENOUGH_REGIONS, MOST_FORECASTS / each),
                MOST_FORECASTS / (each * study.origins().size()));
        long count = Math.max(1, Math.min(Math.min(MOST_REGIONS, MOST_REPORTS / periods), affordable));
        List<Integer> regions =
                largestFirst(study).stream().limit(count).sorted().toList();

        int all = study.origins().size();
        long kept = Math.max(1, MOST_FORECASTS / (each * regions.size()));
        long step = (all + kept - 1) / kept;
        return new ChartSelection(
                regions,
                IntStream.range(0, all)
                        .filter(i -> (all - 1 - i) % step == 0)
                        .mapToObj(study.origins()::get)
                        .toList());
    }

    private static List<Integer> largestFirst(Study study) {
        double[] totals = study.data().regions().stream()
                .mapToDouble(region -> DoubleStream.concat(
                                Arrays.stream(reported(study, region)), Arrays.stream(gapMeans(study, region)))
                        .filter(value -> value > 0)
                        .sum())
                .toArray();
        return IntStream.range(0, totals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(region -> -totals[region]))
                .toList();
    }

    /** Returns the mean per period in each gap of a total. It is NaN elsewhere, and empty if there is no such gap. */
    static double[] gapMeans(Study study, String region) {
        Series series =
                study.data().latest(region).signal(study.question().target()).orElseGet(Series::ofCounts);
        double[] means = new double[series.size()];
        Arrays.fill(means, Double.NaN);
        int end = 0;
        for (int i = 0; i < means.length; i++) {
            int span = series.span(i);
            if (span > 1) {
                end = i + 1;
                Arrays.fill(means, end - span, end, series.overSpan(i) / span);
            }
        }
        return Arrays.copyOf(means, end);
    }

    static double[] reported(Study study, String region) {
        return study.data()
                .latest(region)
                .signal(study.question().target())
                .map(Series::values)
                .orElse(new double[0]);
    }
}
