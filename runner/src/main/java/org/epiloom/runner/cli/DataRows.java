package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.epiloom.api.data.Series;
import org.epiloom.data.dataset.ReportedData;
import org.epiloom.report.results.CsvOut;

/** Writes a dataset as {@code location,date,signal,value}. */
final class DataRows {
    private DataRows() {}

    /**
     * Writes the newest revision, with the scenario's repairs as they would be made at the last date.
     *
     * @param sums whether to write sums over several periods too, with {@code from} and {@code to} for the date
     */
    static void write(ReportedData data, boolean sums, Writer out) throws IOException {
        CsvOut csv = CsvOut.to(
                out,
                sums
                        ? List.of("location", "from", "to", "signal", "value")
                        : List.of("location", "date", "signal", "value"));
        for (String region : data.regions()) {
            Map<String, Series> signals = data.repaired(region).signals();
            int periods = signals.values().stream().mapToInt(Series::size).max().orElse(0);
            for (int i = 0; i < periods; i++) {
                LocalDate date = data.period().plus(data.firstDate(), i);
                for (Map.Entry<String, Series> signal : signals.entrySet()) {
                    Series series = signal.getValue();
                    int span = series.span(i);
                    if (span == 1 || (sums && span > 1)) {
                        csv.text(region);
                        if (sums) {
                            csv.date(data.period().plus(date, -span).plusDays(1));
                        }
                        csv.date(date)
                                .text(signal.getKey())
                                .number(series.overSpan(i))
                                .endRow();
                    }
                }
            }
        }
        csv.flush();
    }
}
