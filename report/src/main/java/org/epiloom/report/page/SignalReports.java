package org.epiloom.report.page;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Dataset;
import org.epiloom.engine.study.Study;

/** Writes the reports of each signal that some model has a curve for, over the dates that those curves cover. */
record SignalReports(Study study, ChartSelection selection, Json json) {
    private static final long MOST_VALUES = 250_000;

    void write(Map<String, List<Forecast>> last) {
        Dataset data = study.data();
        int origin = data.period().between(data.firstDate(), study.lastOrigin());
        int from = origin
                + 1
                - study.models().stream()
                        .mapToInt(model -> model.training().size(data, study.lastOrigin()))
                        .max()
                        .orElse(1);
        int to =
                Math.min(origin + study.question().horizon(), data.period().between(data.firstDate(), data.lastDate()));
        List<String> signals = last.values().stream()
                .flatMap(List::stream)
                .flatMap(forecast -> forecast.curveNames().stream())
                .filter(data.signals()::containsKey)
                .distinct()
                .sorted(Comparator.comparing(
                                (String name) -> !name.equals(study.question().target()))
                        .thenComparing(name -> name.endsWith("]")))
                .limit(Math.max(1, MOST_VALUES / selection.regions().size() / Math.max(1, to - from + 1)))
                .toList();
        json.key("reportsFrom").day(data.period().plus(data.firstDate(), from));
        json.key("reports").list(selection.regions(), index -> {
            Region region = data.latest(data.regions().get(index));
            json.objects(signals.stream().filter(region.signals()::containsKey).toList(), signal -> json.key("name")
                    .text(signal)
                    .key("values")
                    .numbers(perPeriod(region.signal(signal).orElseThrow(), from, to)));
        });
    }

    /** A total that follows a gap is drawn as its mean over the periods that it covers. */
    private static double[] perPeriod(Series series, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(index -> series.overSpan(index) / series.span(index))
                .toArray();
    }
}
