package org.epiloom.engine.codec;

import com.google.errorprone.annotations.Immutable;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.ProfileLikelihood;

/**
 * The fields of a {@link Forecast}, each with how it is written and read. Whatever stores, sends, copies or merges
 * forecasts goes through this list. A change to it needs a new format name in the task store.
 */
public enum ForecastField {
    STATUS(
            (forecast, out) -> out.text(forecast.status().name()),
            (in, into) -> into.status(Forecast.Status.valueOf(in.text()))),
    PARTIAL((forecast, out) -> out.flag(forecast.isPartial()), (in, into) -> {
        if (in.flag()) {
            into.partial();
        }
    }),
    EFFORT(
            (forecast, out) -> out.number(forecast.loss()).count(forecast.evaluations()),
            (in, into) -> into.effort(in.number(), in.count())),
    POINTS(
            (forecast, out) -> out.numbers(IntStream.rangeClosed(1, forecast.horizon())
                    .mapToDouble(forecast::point)
                    .toArray()),
            (in, into) -> into.points(in.numbers())),
    QUANTILES(
            (forecast, out) -> out.table(IntStream.rangeClosed(1, forecast.quantileHorizon())
                    .mapToObj(forecast::quantiles)
                    .toArray(double[][]::new)),
            (in, into) -> into.quantiles(in.table())),
    SAMPLES((forecast, out) -> out.table(forecast.samples()), (in, into) -> into.samples(in.table())),
    /** The curves with their bands. */
    CURVES(
            (forecast, out) -> out.each(forecast.curveNames(), series -> out.text(series)
                    .numbers(forecast.curve(series))
                    .each(forecast.bands(series), (level, band) -> out.number(level)
                            .numbers(band))),
            (in, into) -> in.repeat(() -> {
                String series = in.text();
                into.curve(series, in.numbers());
                in.repeat(() -> into.band(series, in.number(), in.numbers()));
            })),
    ESTIMATES(
            (forecast, out) -> out.each(forecast.estimates(), estimate -> out.text(estimate.parameter())
                    .number(estimate.value())
                    .number(estimate.lower())
                    .number(estimate.upper())
                    .text(estimate.note())),
            (in, into) -> in.repeat(
                    () -> into.estimate(new Estimate(in.text(), in.number(), in.number(), in.number(), in.text())))),
    FINDINGS(
            (forecast, out) -> out.each(forecast.findings(), (name, finding) -> write(finding, out.text(name))),
            (in, into) -> in.repeat(() -> into.finding(in.text(), finding(in)))),
    DRAWS(
            (forecast, out) ->
                    out.each(forecast.drawNames(), name -> out.text(name).table(forecast.draws(name))),
            (in, into) -> in.repeat(() -> into.draws(in.text(), in.table()))),
    PROFILES(
            (forecast, out) -> out.each(forecast.profiles(), (name, profile) -> out.text(name)
                    .each(profile.values(), out::number)
                    .each(profile.logLikelihoods(), out::number)),
            (in, into) -> in.repeat(
                    () -> into.profile(in.text(), new ProfileLikelihood(in.list(in::number), in.list(in::number))))),
    NOTES(
            (forecast, out) -> out.each(forecast.notes(), out::text),
            (in, into) -> in.repeat(() -> into.note(in.text()))),
    WHAT_IFS(
            (forecast, out) -> out.each(forecast.whatIfs(), (name, outcome) -> writeAll(outcome, out.text(name))),
            (in, into) -> in.repeat(() -> into.whatIf(in.text(), readAll(in))));

    private static final int QUANTITY = 0;
    private static final int DAY = 1;
    private static final int REMARK = 2;

    @Immutable
    private interface Writing {
        void write(Forecast forecast, Encoder out);
    }

    @Immutable
    private interface Reading {
        void read(Decoder in, Forecast.Builder into);
    }

    private final Writing writing;
    private final Reading reading;

    ForecastField(Writing writing, Reading reading) {
        this.writing = writing;
        this.reading = reading;
    }

    /** Returns every field but some, so that a field added later is among them. */
    public static Set<ForecastField> allBut(ForecastField first, ForecastField... others) {
        return EnumSet.complementOf(EnumSet.of(first, others));
    }

    /** Sets some fields of a builder as a forecast has them. In a field of named items, only those names are replaced. */
    public static Forecast.Builder copy(Set<ForecastField> fields, Forecast from, Forecast.Builder into) {
        Encoder out = new Encoder();
        fields.forEach(field -> field.writing.write(from, out));
        Decoder in = new Decoder(out.bytes());
        fields.forEach(field -> field.reading.read(in, into));
        return into;
    }

    static void writeAll(Forecast forecast, Encoder out) {
        out.text(forecast.region());
        for (ForecastField field : values()) {
            field.writing.write(forecast, out);
        }
    }

    static Forecast readAll(Decoder in) {
        Forecast.Builder forecast = Forecast.of(in.text());
        for (ForecastField field : values()) {
            field.reading.read(in, forecast);
        }
        return forecast.build();
    }

    private static void write(Finding finding, Encoder out) {
        if (finding instanceof Finding.Quantity quantity) {
            out.count(QUANTITY)
                    .number(quantity.value())
                    .number(quantity.lower())
                    .number(quantity.upper());
        } else if (finding instanceof Finding.Day day) {
            out.count(DAY)
                    .date(day.value())
                    .each(day.lower().stream().toList(), out::date)
                    .each(day.upper().stream().toList(), out::date);
        } else {
            out.count(REMARK).text(((Finding.Remark) finding).value());
        }
    }

    private static Finding finding(Decoder in) {
        return switch (in.count()) {
            case QUANTITY -> new Finding.Quantity(in.number(), in.number(), in.number());
            case DAY -> new Finding.Day(in.date(), optionalDate(in), optionalDate(in));
            default -> new Finding.Remark(in.text());
        };
    }

    private static Optional<LocalDate> optionalDate(Decoder in) {
        return in.list(in::date).stream().findFirst();
    }
}
