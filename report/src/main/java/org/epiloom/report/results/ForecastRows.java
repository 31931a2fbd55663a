package org.epiloom.report.results;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.report.sensitivity.Sensitivity;

/** Writes what one model said of one region at one origin, a method for each file. */
record ForecastRows(Study study, ConfiguredModel model, LocalDate origin, Forecast forecast) {
    private static final List<Double> INTERVAL_ENDS = List.of(0.25, 0.75, 0.025, 0.975);

    void forecasts(CsvOut out) {
        List<Double> levels = study.question().levels();
        String from = origin.toString();
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            if (Double.isFinite(forecast.point(horizon))) {
                String to = study.data().period().plus(origin, horizon).toString();
                target(out, from, horizon, to)
                        .text("median")
                        .text("")
                        .number(forecast.point(horizon))
                        .endRow();
                double[] quantiles = forecast.quantiles(horizon);
                for (int i = 0; i < quantiles.length; i++) {
                    target(out, from, horizon, to)
                            .text("quantile")
                            .number(levels.get(i))
                            .number(quantiles[i])
                            .endRow();
                }
            }
        }
    }

    void samples(CsvOut out) {
        double[][] samples = forecast.samples();
        String from = origin.toString();
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            String to = study.data().period().plus(origin, horizon).toString();
            for (int sample = 0; sample < samples.length; sample++) {
                if (Double.isFinite(samples[sample][horizon - 1])) {
                    target(out, from, horizon, to)
                            .text("sample")
                            .count(sample + 1L)
                            .number(samples[sample][horizon - 1])
                            .endRow();
                }
            }
        }
    }

    void latest(CsvOut out) {
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            if (Double.isFinite(forecast.point(horizon))) {
                target(
                                out,
                                origin.toString(),
                                horizon,
                                study.data().period().plus(origin, horizon).toString())
                        .number(forecast.point(horizon));
                for (double level : INTERVAL_ENDS) {
                    out.number(study.question().quantile(forecast, horizon, level));
                }
                out.endRow();
            }
        }
    }

    private CsvOut target(CsvOut out, String from, int horizon, String to) {
        return out.text(model.name())
                .text(forecast.region())
                .text(study.question().target())
                .text(from)
                .count(horizon)
                .text(to);
    }

    void fit(CsvOut out) {
        key(out).text(forecast.status().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .number(forecast.loss())
                .count(forecast.evaluations())
                .text(String.join("; ", forecast.notes()))
                .endRow();
    }

    void parameters(CsvOut out) {
        for (Estimate estimate : forecast.estimates()) {
            if (Double.isFinite(estimate.value())) {
                key(out).text(estimate.parameter())
                        .number(estimate.value())
                        .number(estimate.lower())
                        .number(estimate.upper())
                        .text(estimate.note())
                        .endRow();
            }
        }
    }

    void draws(CsvOut out) {
        for (String name : forecast.drawNames()) {
            double[][] chains = forecast.draws(name);
            for (int chain = 0; chain < chains.length; chain++) {
                for (int draw = 0; draw < chains[chain].length; draw++) {
                    if (Double.isFinite(chains[chain][draw])) {
                        key(out).count(chain + 1L)
                                .count(draw + 1L)
                                .text(name)
                                .number(chains[chain][draw])
                                .endRow();
                    }
                }
            }
        }
    }

    void profiles(CsvOut out) {
        forecast.profiles().forEach((name, profile) -> {
            for (int i = 0; i < profile.values().size(); i++) {
                key(out).text(name)
                        .number(profile.values().get(i))
                        .number(profile.logLikelihoods().get(i))
                        .endRow();
            }
        });
    }

    void sensitivity(CsvOut out) {
        Stream.concat(Sensitivity.ofUnchanged(study, forecast), Sensitivity.ofWhatIfs(study, forecast))
                .forEach(found -> {
                    for (Sensitivity.Coefficient coefficient : found.coefficients()) {
                        key(out, found.whatIf())
                                .text(found.outcome())
                                .text(coefficient.parameter())
                                .number(coefficient.value())
                                .number(coefficient.lower())
                                .number(coefficient.upper())
                                .count(found.draws())
                                .endRow();
                    }
                });
    }

    private CsvOut key(CsvOut out) {
        return out.text(model.name()).text(forecast.region()).date(origin);
    }

    void findings(CsvOut out) {
        eachRun((whatIf, run) -> run.findings().forEach((name, finding) -> {
            Supplier<CsvOut> row = () -> key(out, whatIf).date(origin).text(name);
            if (finding instanceof Finding.Quantity quantity && Double.isFinite(quantity.value())) {
                row.get()
                        .number(quantity.value())
                        .number(quantity.lower())
                        .number(quantity.upper())
                        .endRow();
            } else if (finding instanceof Finding.Day day) {
                row.get()
                        .date(day.value())
                        .text(day.lower().map(LocalDate::toString).orElse(""))
                        .text(day.upper().map(LocalDate::toString).orElse(""))
                        .endRow();
            } else if (finding instanceof Finding.Remark remark) {
                row.get().text(remark.value()).text("").text("").endRow();
            }
        }));
    }

    void curves(CsvOut curves, CsvOut bands) {
        eachRun((whatIf, run) -> {
            for (String series : run.curveNames()) {
                curve(run.curve(series), date -> key(curves, whatIf).date(date).text(series));
                run.bands(series)
                        .forEach((level, values) -> curve(values, date -> key(bands, whatIf)
                                .date(date)
                                .text(series)
                                .number(level)));
            }
        });
    }

    private void curve(double[] values, Function<LocalDate, CsvOut> row) {
        LocalDate start = study.windowStart(model, origin);
        for (int step = 0; step < values.length; step++) {
            if (Double.isFinite(values[step])) {
                row.apply(study.data().period().plus(start, step))
                        .number(values[step])
                        .endRow();
            }
        }
    }

    private CsvOut key(CsvOut out, String whatIf) {
        return out.text(model.name()).text(whatIf).text(forecast.region());
    }

    /** Visits the unchanged run, whose name is empty, and then each what-if. */
    private void eachRun(BiConsumer<String, Forecast> visitor) {
        visitor.accept("", forecast);
        forecast.whatIfs().forEach(visitor);
    }
}
