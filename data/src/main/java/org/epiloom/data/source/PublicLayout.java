package org.epiloom.data.source;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.data.cell.Order;
import org.epiloom.data.hub.HubTargets;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/**
 * A publisher's table that is recognised from its header.
 *
 * @param signature the columns that it always has, with alternatives parted by {@code |}
 * @param confirms a further test, where other tables have these columns too
 */
record PublicLayout(String publisher, List<String> signature, Predicate<Header> confirms, Consumer<Preset> keys) {
    private static final String NEW = "new";
    private static final String TOTAL = "cumulative";
    private static final String LEVEL = "current";
    private static final int ROWS_THAT_SHOW_TOTALS = 60;

    /** Our World in Data gives its own codes to sums of countries, and to these two countries. */
    private static final Set<String> OWID_COUNTRIES = Set.of("OWID_KOS", "OWID_CYN");

    private static final Pattern OWID_SUMS = Pattern.compile(
            "(?i)World.*|International|Africa|Asia|Europe|Oceania|(North|South) America|European Union.*|.*income.*|.* excl\\. .*");

    static final List<PublicLayout> ALL = List.of(
            new PublicLayout(
                    "The COVID Tracking Project",
                    List.of("date", "positive", "positiveIncrease"),
                    PublicLayout::covidTracking),
            new PublicLayout("JHU CSSE", List.of("Province/State", "Country/Region"), PublicLayout::jhuGlobal),
            new PublicLayout("JHU CSSE", List.of("Admin2", "Province_State", "Country_Region"), PublicLayout::jhuUs),
            new PublicLayout(
                    "The New York Times",
                    List.of("date", "state", "fips", "cases", "deaths"),
                    PublicLayout::newYorkTimes),
            new PublicLayout(
                    "The New York Times",
                    List.of("date", "cases", "deaths"),
                    PublicLayout::isTimesNation,
                    PublicLayout::newYorkTimesNation),
            new PublicLayout(
                    "Our World in Data",
                    List.of("location|country", "date", "total_cases", "new_cases"),
                    PublicLayout::ourWorldInData),
            new PublicLayout(
                    "WHO", List.of("Date_reported", "Country|Country_code", "Cumulative_cases"), PublicLayout::who),
            new PublicLayout(
                    "ECDC", List.of("dateRep", "countriesAndTerritories", "cases|cases_weekly"), PublicLayout::ecdc),
            new PublicLayout(
                    "ECDC", List.of("country", "indicator", "year_week", "weekly_count"), PublicLayout::ecdcWeekly),
            new PublicLayout(
                    "Italy's Protezione Civile",
                    List.of("data", "stato", "totale_casi"),
                    PublicLayout::protezioneCivile),
            new PublicLayout("the hubverse", HubTargets.SIGNATURE, PublicLayout::hubverse));

    PublicLayout(String publisher, List<String> signature, Consumer<Preset> keys) {
        this(publisher, signature, header -> true, keys);
    }

    boolean matches(Header header) {
        return signature.stream()
                        .allMatch(names -> Arrays.stream(names.split("\\|")).anyMatch(header::has))
                && confirms.test(header);
    }

    private static void covidTracking(Preset file) {
        file.set("date", "date")
                .signal("cases", TOTAL, "positive")
                .signal("deaths", TOTAL, "death")
                .signal("recoveries", TOTAL, "recovered")
                .signal("admissions", TOTAL, "hospitalizedCumulative")
                .signal("hospitalized", LEVEL, "hospitalizedCurrently");
        if (file.level("state", "country").equals("state")) {
            file.column("region", "state");
        } else {
            file.oneRegion("US").summed();
        }
    }

    private static void jhuGlobal(Preset file) {
        jhu(file);
        if (file.level("country", "state", "province").equals("country")) {
            file.set("region", "Country/Region").summed();
        } else {
            file.regions("Province/State", "Country/Region").named(Naming.SHORTEST);
        }
    }

    /** A county's combined key is put together from its parts, because JHU's files space their own copies differently. */
    private static void jhuUs(Preset file) {
        jhu(file);
        file.column("population", "Population");
        switch (file.level("state", "county", "country")) {
            case "state" -> file.set("region", "Province_State").summed();
            case "county" -> file.regions("Admin2", "Province_State", "Country_Region");
            default -> file.set("region", "Country_Region").summed();
        }
    }

    private static void jhu(Preset file) {
        List<String> named = Stream.of("confirmed", "death", "recover")
                .filter(file.fileName()::contains)
                .toList();
        file.set("layout", "wide").written(Order.MONTH_FIRST);
        if (named.size() == 1) {
            file.wide(SignalNames.standard(named.get(0)).orElseThrow(), TOTAL);
        } else if (file.needsSignals()) {
            throw file.refusal(
                    "JHU's files share one header, and this file's name does not say 'confirmed', 'deaths' or"
                            + " 'recovered'. Rename it, or name its signal, as in signals: {cases: {kind: cumulative}}");
        }
    }

    private static void newYorkTimes(Preset file) {
        file.set("date", "date").signal("cases", TOTAL, "cases").signal("deaths", TOTAL, "deaths");
        switch (file.has("county") ? file.level("county", "state", "country") : file.level("state", "country")) {
            case "county" -> file.regions("county", "state");
            case "state" -> (file.has("county") ? file.summed() : file).set("region", "state");
            default -> file.oneRegion("US").summed();
        }
    }

    /**
     * Anybody's table may be headed date, cases and deaths, and hold daily counts. That of the Times starts with the
     * country's first case, as a total of 1 on two days, or else has the name us.csv and cases that only rise.
     */
    private static boolean isTimesNation(Header header) {
        if (header.names().size() != 3) {
            return false;
        }
        int date = header.column(new Node.Text("date"));
        int column = header.column(new Node.Text("cases"));
        List<Row> rows = header.sheet().head(ROWS_THAT_SHOW_TOTALS).stream()
                .filter(row -> row.line() > header.row().line() && row.digits(column) >= 0)
                .toList();
        long[] cases = rows.stream().mapToLong(row -> row.digits(column)).toArray();
        if (cases.length < 2 || IntStream.range(1, cases.length).anyMatch(i -> cases[i] < cases[i - 1])) {
            return false;
        }
        return (rows.get(0).text(date).equals("2020-01-21") && cases[0] == 1 && cases[1] == 1)
                || Inputs.fileName(header.sheet().file()).matches("(?i)(.*nyt.*|us( ?\\(\\d+\\))?)\\.csv(\\.gz)?");
    }

    private static void newYorkTimesNation(Preset file) {
        file.level("country");
        file.set("date", "date").oneRegion("US").signal("cases", TOTAL, "cases").signal("deaths", TOTAL, "deaths");
    }

    private static void ourWorldInData(Preset file) {
        file.level("country");
        file.set("date", "date")
                .column("region", "location", "country")
                .column("population", "population")
                .signal("cases", TOTAL, "total_cases")
                .signal("deaths", TOTAL, "total_deaths")
                .named(new Naming(
                        false,
                        file.first("iso_code", "code").orElse(""),
                        (name, code) -> OWID_SUMS.matcher(name).matches()
                                || (code.startsWith("OWID_") && !OWID_COUNTRIES.contains(code))));
    }

    private static void who(Preset file) {
        file.level("country");
        file.set("date", "Date_reported")
                .column("region", "Country", "Country_code")
                .signal("cases", TOTAL, "Cumulative_cases")
                .signal("deaths", TOTAL, "Cumulative_deaths");
    }

    private static void ecdc(Preset file) {
        file.level("country");
        file.set("region", "countriesAndTerritories")
                .column("population", "popData2020", "popData2019", "popData2018")
                .signal("cases", NEW, "cases", "cases_weekly")
                .signal("deaths", NEW, "deaths", "deaths_weekly");
        if (file.has("year_week")) {
            file.isoWeeks("year_week");
        } else {
            file.set("date", "dateRep").written(Order.DAY_FIRST);
        }
    }

    private static void ecdcWeekly(Preset file) {
        file.level("country");
        file.set("region", "country")
                .isoWeeks("year_week")
                .column("population", "population")
                .named(new Naming(false, "", (name, code) -> name.endsWith("(total)")));
        for (String indicator : file.header().distinct("indicator")) {
            file.signalWhere(file.spelled(indicator), NEW, "weekly_count", "indicator", indicator);
        }
    }

    private static void protezioneCivile(Preset file) {
        file.set("date", "data")
                .signal("cases", TOTAL, "totale_casi")
                .signal("deaths", TOTAL, "deceduti")
                .signal("recoveries", TOTAL, "dimessi_guariti")
                .signal("active", LEVEL, "totale_positivi", "totale_attualmente_positivi")
                .signal("hospitalized", LEVEL, "totale_ospedalizzati");
        String level = file.has("denominazione_provincia")
                ? file.level("county", "province", "state", "country")
                : file.has("denominazione_regione") ? file.level("state", "country") : file.level("country");
        switch (level) {
            case "county", "province" ->
                file.regions("denominazione_provincia", "denominazione_regione").named(Naming.SHORTEST);
            case "state" ->
                (file.has("denominazione_provincia") ? file.summed() : file).set("region", "denominazione_regione");
            default -> (file.has("denominazione_regione") ? file.summed() : file).set("region", "stato");
        }
    }

    private static void hubverse(Preset file) {
        HubTargets table = new HubTargets(file.header());
        String values = table.values().orElseThrow();
        if (table.holdsForecasts()) {
            throw file.refusal(
                    "this file holds forecasts, not observed data. Give it as a model: {use: hub-file, file: ...}");
        }
        file.set("date", table.dates().orElseThrow())
                .set("region", table.regions().orElseThrow())
                .column("as_of", "as_of")
                .column("population", "population")
                .named(new Naming(
                        false,
                        "location",
                        (name, code) -> HubTargets.isNation(code),
                        (name, code) -> HubTargets.isInNation(code)));
        if (table.isOracle()) {
            file.set("combine", "same");
            table.observedOutputType().ifPresent(type -> file.where("output_type", type));
        }
        if (table.selector().isEmpty()) {
            guessSignal(file, values);
        } else if (file.needsSignals()) {
            String selector = table.selector().get();
            List<String> targets = table.targets();
            for (String target : targets) {
                String name = selector.equals("signal") ? file.spelled(target) : SignalNames.ofTarget(target, targets);
                file.signalWhere(name, HubTargets.kind(target), values, selector, target);
            }
        }
    }

    private static void guessSignal(Preset file, String values) {
        String words = file.fileName().replaceAll("[^a-z]+", " ");
        String kind = HubTargets.kind(words);
        String name = SignalNames.standard(words)
                .filter(standard -> standard.equals("active") || !kind.equals("current"))
                .orElse(values);
        file.signal(name, kind, values);
        if (file.needsSignals()) {
            file.warn("no column says what the values are, so they are taken as '" + name + "' of the kind '" + kind
                    + "', a guess from the file's name. Confirm or change it with signals: {" + name + ": {column: "
                    + values + ", kind: " + kind + "}}");
        }
    }
}
