package org.epiloom.report.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Study;
import org.epiloom.report.wording.Phrases;

/** What the signal will probably do and how sure that is, and then which model says so and its record. */
record ForecastAnswer(Study study, Standings standings) {
    private static final int MOST_REGIONS = 6;
    private static final int MOST_DATES = 4;

    /** Intervals that held so much less than they should are called too narrow. */
    private static final double SHORTFALL = 0.1;

    List<Passage> passages(ModelFits fits) {
        List<Passage> passages = new ArrayList<>();
        passages.add(Passage.headline(tally(fits) + outlook(fits.forecasts().get(0))));
        ForecastChange first = ForecastChange.of(study, fits.forecasts().get(0));
        if (first.isOffset()) {
            passages.add(
                    Passage.caution(
                            "The forecast itself " + (first.median() < first.start() ? "falls" : "rises") + ", from "
                                    + amounts(fits.forecasts().get(0)).apply(first.start())
                                    + ". It begins far from the latest report, so either that report is unusual or the model fits it badly."));
        }
        passages.addAll(fits.cautions(study));
        ModelFits shown = fits.first(MOST_REGIONS);
        passages.add(table(shown));
        boolean hasIntervals = shown.forecasts().stream().anyMatch(forecast -> horizons()
                .anyMatch(horizon -> !Double.isNaN(study.question().quantile(forecast, horizon, 0.025)
                        + study.question().quantile(forecast, horizon, 0.975))));
        passages.add(Passage.detail("The table gives " + study.question().target() + " by " + Phrases.period(study)
                + (hasIntervals ? ", with 95% intervals" : "") + ". latest.csv has every model, region and date."));
        passages.add(Passage.detail("This is the forecast of " + fits.model() + ", from the data up to "
                + study.lastOrigin() + "." + record(fits.model())));
        return passages;
    }

    private String tally(ModelFits fits) {
        List<ForecastChange> outlooks = fits.forecasts().stream()
                .map(forecast -> ForecastChange.of(study, forecast))
                .filter(ForecastChange::hasChances)
                .toList();
        if (outlooks.size() < 2) {
            return "";
        }
        int regions = study.data().regions().size();
        List<String> parts = new ArrayList<>();
        for (ForecastChange.Direction direction : ForecastChange.Direction.values()) {
            long count = outlooks.stream()
                    .filter(outlook -> outlook.direction() == direction)
                    .count();
            if (count == regions) {
                return Phrases.opening(study.question().target()) + " " + verb(direction)
                        + (direction == ForecastChange.Direction.UNCLEAR ? " in any region. " : " in every region. ");
            }
            if (count > 0) {
                parts.add(verb(direction) + " in " + count);
            }
        }
        if (outlooks.size() < regions) {
            parts.add("cannot be judged in " + (regions - outlooks.size()));
        }
        return "Of " + regions + " regions, " + study.question().target() + " " + Phrases.and(parts) + ". ";
    }

    private static String verb(ForecastChange.Direction direction) {
        return switch (direction) {
            case RISE -> "will probably rise";
            case FALL -> "will probably fall";
            case UNCLEAR -> "show no clear rise or fall";
        };
    }

    private String outlook(Forecast forecast) {
        ForecastChange outlook = ForecastChange.of(study, forecast);
        String place = Phrases.place(study, forecast.region());
        String subject = place.isEmpty()
                ? Phrases.opening(study.question().target())
                : Phrases.opening(place.strip()) + ", " + study.question().target();
        String direction = outlook.hasChances()
                ? subject + " " + verb(outlook.direction()) + chance(outlook) + ". Expect"
                : subject + ": expect";
        DoubleFunction<String> amount = amounts(forecast);
        double lower = outlook.quantile(0.025);
        double upper = outlook.quantile(0.975);
        return direction + " about " + amount.apply(outlook.median()) + when(outlook)
                + (Double.isNaN(lower + upper)
                        ? ""
                        : " (95% interval " + amount.apply(lower) + " to " + amount.apply(upper) + ")")
                + (Double.isNaN(outlook.now()) ? "" : ", against " + amount.apply(outlook.now()) + lately())
                + (outlook.quantiles().isEmpty() ? ". The model does not say how sure that is." : ".");
    }

    /** Where all the reports are whole numbers, a forecast's small fractions mean nothing. */
    private DoubleFunction<String> amounts(Forecast forecast) {
        boolean isWhole = study
                .data()
                .latest(forecast.region())
                .signal(study.question().target())
                .stream()
                .flatMapToDouble(series -> Arrays.stream(series.values()))
                .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
        return isWhole ? Phrases::count : Phrases::readable;
    }

    /** Chances are given to 5%, and never as certain. */
    private static String chance(ForecastChange outlook) {
        if (outlook.direction() == ForecastChange.Direction.UNCLEAR) {
            return "";
        }
        double chance = Math.max(outlook.chanceOfRise(), outlook.chanceOfFall());
        return chance > 0.95
                ? " (a chance of over 95%)"
                : " (a chance of " + (outlook.isBeyondQuantiles() ? "over " : "about ") + 5 * Math.round(20 * chance)
                        + "%)";
    }

    private boolean isLevel() {
        return study.question().signals().get(study.question().target()) == Series.Kind.CURRENT;
    }

    private String when(ForecastChange outlook) {
        if (outlook.days() > 1) {
            return " a day in the " + outlook.days() + " days to " + outlook.end();
        }
        return (isLevel() || study.data().period() == Period.DAY
                        ? " on "
                        : " in the " + Phrases.period(study) + " ending ")
                + outlook.end();
    }

    private String lately() {
        if (isLevel()) {
            return " at the last report";
        }
        return study.data().period() == Period.DAY
                ? " a day in the last week"
                : " in the last " + Phrases.period(study);
    }

    private String record(String model) {
        long scored = standings
                .forecast()
                .row(model)
                .map(row -> standings.forecast().targets() - row.missed())
                .orElse(0L);
        if (scored == 0) {
            return standings.forecast().targets() == 0
                    ? ""
                    : " It has no record here: none of its forecasts could be checked against later reports.";
        }
        Optional<Standings.Coverage> widest = standings.calibration().getOrDefault(model, List.of()).stream()
                .filter(interval -> interval.nominal() < 0.951)
                .reduce((narrower, wider) -> wider);
        return " Of its earlier forecasts, " + Phrases.readable((double) scored)
                + " could be checked against later reports."
                + widest.map(interval -> " Its " + Phrases.percent(interval.nominal()) + " intervals held "
                                + Phrases.percent(interval.observed()) + " of those reports"
                                + (interval.observed() < interval.nominal() - SHORTFALL
                                        ? ", so it is surer than it should be."
                                        : "."))
                        .orElse("");
    }

    private Passage table(ModelFits fits) {
        List<List<String>> rows = new ArrayList<>();
        boolean hasRegions = Phrases.hasRegions(study);
        rows.add(Stream.concat(
                        Stream.of(hasRegions ? "Region" : "Date"), horizons().mapToObj(horizon -> study.data()
                                .period()
                                .plus(study.lastOrigin(), horizon)
                                .toString()))
                .toList());
        for (Forecast forecast : fits.forecasts()) {
            DoubleFunction<String> amount = amounts(forecast);
            rows.add(Stream.concat(
                            Stream.of(
                                    hasRegions
                                            ? forecast.region()
                                            : Phrases.opening(study.question().target())),
                            horizons()
                                    .mapToObj(horizon -> Phrases.estimate(
                                            forecast.point(horizon),
                                            study.question().quantile(forecast, horizon, 0.025),
                                            study.question().quantile(forecast, horizon, 0.975),
                                            amount)))
                    .toList());
        }
        return new Passage.Grid(rows);
    }

    /** The first and the last, and whole weeks between them where the horizon is longer than the table. */
    private IntStream horizons() {
        int horizon = study.question().horizon();
        int week = study.data().period().perWeek();
        int step = horizon <= MOST_DATES ? 1 : week * ((horizon - 1) / ((MOST_DATES - 1) * week) + 1);
        return IntStream.rangeClosed(1, horizon).filter(h -> h == 1 || h % step == 0 || h == horizon);
    }
}
