package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Drift;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.WhatIf;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Entries;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;

/** The data come from an SEIRS that is written out here, with Euler steps and Poisson reports. */
class DriftTest {
    private static final double PEOPLE = 2e6;
    private static final int DAYS = 150;
    private static final String SEIRS = """
            {use: compartments, compartments: [S, E, I, R], initial: {I: seeds, E: 0.75 * I, S: rest},
             flows: {infection: {from: S, to: E, rate: beta * I / N}, onset: {from: E, to: I, rate: 1 / 3},
                     recovery: {from: I, to: R, rate: 1 / 4}, waning: {from: R, to: S, rate: 1 / 200}},
             observe: {cases: {mean: rho * onset, distribution: negative-binomial, dispersion: k}},
             parameters: {beta: {start: 0.5, bounds: [0.02, 3], drift: true}, k: {start: 20, bounds: [0.5, 1000]}, %s}}""";
    private static final String KNOWN_SHARE = SEIRS.formatted("rho: 0.3, seeds: {start: 50, bounds: [1, 100000]}");
    private static final String WITH_WEEKDAYS = KNOWN_SHARE.replace("dispersion: k", "dispersion: k, weekdays: true");

    private static double beta(double day) {
        return 0.28 * Math.exp(0.25 * Math.sin(day / 18));
    }

    private static double[] cases(int days, long seed) {
        JDKRandomGenerator random = new JDKRandomGenerator((int) seed);
        double[] x = {PEOPLE - 3500, 1500, 2000, 0};
        double[] cases = new double[days];
        cases[0] = Double.NaN;
        for (int day = 1; day < days; day++) {
            double onsets = 0;
            for (int i = 0; i < 100; i++) {
                double[] moved = {beta(day - 1 + i / 100.0) * x[0] * x[2] / PEOPLE, x[1] / 3, x[2] / 4, x[3] / 200};
                for (int j = 0; j < 4; j++) {
                    x[j] -= moved[j] / 100;
                    x[(j + 1) % 4] += moved[j] / 100;
                }
                onsets += moved[1] / 100;
            }
            cases[day] = new PoissonDistribution(random, 0.3 * onsets, 1e-12, 10_000).sample();
        }
        return cases;
    }

    private static Forecast fit(String entry, double[] cases) {
        return Trials.fit(entry, Trials.history(PEOPLE, Map.of("cases", Series.ofCounts(cases))), 14);
    }

    private static void assertForecasts(Forecast fit, double truth) {
        assertThat(fit.status()).as(fit.notes().toString()).isEqualTo(Forecast.Status.OK);
        assertThat(fit.point(3)).isCloseTo(truth, withinPercentage(25));
        assertThat(truth).isBetween(fit.quantiles(3)[1], fit.quantiles(3)[21]);
    }

    @Test
    void recoversThePathOfBetaWithinItsBand() {
        Forecast fit = fit(KNOWN_SHARE, cases(DAYS, 1));
        double[] found = fit.curve("beta");
        Map<Double, double[]> bands = fit.bands("beta");
        int[] days = IntStream.range(14, DAYS - 14).toArray();

        assertThat(Math.sqrt(Arrays.stream(days)
                        .mapToDouble(day -> Math.pow(Math.log(found[day] / beta(day - 0.5)), 2))
                        .average()
                        .orElseThrow()))
                .isLessThan(0.08);
        assertThat(Arrays.stream(days)
                        .filter(day ->
                                bands.get(0.025)[day] <= beta(day - 0.5) && beta(day - 0.5) <= bands.get(0.975)[day])
                        .count())
                .isGreaterThan(110);
        assertThat(Trials.estimate(fit, "seeds").value()).isBetween(1000.0, 4000.0);
        assertForecasts(fit, cases(DAYS + 3, 1)[DAYS + 2]);
    }

    @Test
    void withstandsGapsZerosABacklogAndACorrection() {
        double[] cases = cases(DAYS, 2);
        Arrays.fill(cases, 40, 55, Double.NaN);
        cases[100] = -400;
        cases[DAYS - 4] += cases[DAYS - 5] + cases[DAYS - 6];
        cases[DAYS - 5] = 0;
        cases[DAYS - 6] = 0;
        cases[DAYS - 1] *= 10;

        assertForecasts(fit(KNOWN_SHARE, cases), cases(DAYS + 3, 2)[DAYS + 2]);
    }

    @Test
    void findsTheEpidemicFromAFixedStartThatIsAThousandTimesTooSmall() {
        assertForecasts(fit(SEIRS.formatted("rho: 0.3, seeds: 2"), cases(DAYS, 3)), cases(DAYS + 3, 3)[DAYS + 2]);
    }

    /** With one case in 500 reported, these reports would have used up everybody many times over. */
    @Test
    void rulesOutAReportedShareThatWouldUseUpTheSusceptibles() {
        double[] cases = cases(DAYS, 4);
        Forecast fit = fit(
                SEIRS.formatted("rho: {start: 0.002, bounds: [0.0001, 1]}, seeds: {start: 50, bounds: [1, 100000]}"),
                cases);

        assertThat(Trials.estimate(fit, "rho").value())
                .isGreaterThan(Arrays.stream(cases).skip(1).sum() / (2 * PEOPLE));
        assertForecasts(fit, cases(DAYS + 3, 4)[DAYS + 2]);
    }

    @Test
    void saysSoWhenTheModelCannotFollowTheReports() {
        double[] cases = cases(DAYS, 5);
        Forecast fit = fit(SEIRS.formatted("rho: 0.00001, seeds: 2000"), cases);

        assertThat(fit.status()).isNotEqualTo(Forecast.Status.OK);
        assertThat(fit.notes()).anyMatch(note -> note.contains("bounds"));
    }

    @Test
    void saysSoWhenItPassesOverAZeroInEveryWeek() {
        double[] cases = cases(30, 8);
        cases[27] = 0;
        assertThat(fit(KNOWN_SHARE, cases).notes()).noneMatch(note -> note.contains("missed reports"));

        cases[20] = 0;
        cases[13] = 0;
        assertThat(fit(KNOWN_SHARE, cases).notes()).anyMatch(note -> note.contains("missed reports"));
    }

    @Test
    void withWeekdaysItForecastsTheZerosOfEachWeekendAndTheBacklogAfterThem() {
        double[] cases = cases(91, 9);
        for (int day = 4; day + 2 < cases.length; day += 7) {
            cases[day + 2] += cases[day] + cases[day + 1];
            cases[day] = 0;
            cases[day + 1] = 0;
        }
        Forecast fit = fit(WITH_WEEKDAYS, Arrays.copyOf(cases, 84));

        assertThat(fit.notes()).noneMatch(note -> note.contains("missed reports"));
        assertForecasts(fit, cases[86]);
        assertThat(fit.point(5) + fit.point(6)).isLessThan(3);
        assertThat(fit.point(7)).isCloseTo(cases[90], withinPercentage(25));
    }

    @Test
    void withWeekdaysItForecastsReportsThatComeOnOneDayOfTheWeek() {
        for (int weekday = 0; weekday < 7; weekday++) {
            double[] cases = cases(70, 10);
            for (int day = 1; day + 1 < cases.length; day++) {
                cases[day + 1] += day % 7 == weekday ? 0 : cases[day];
                cases[day] = day % 7 == weekday ? cases[day] : 0;
            }
            Forecast fit = fit(WITH_WEEKDAYS, Arrays.copyOf(cases, 56));
            double[] next = fit.quantiles(weekday + 1);

            assertThat(fit.notes()).isEmpty();
            assertThat(fit.point(weekday + 1)).isCloseTo(cases[56 + weekday], withinPercentage(35));
            assertThat(next[21] / next[1]).isLessThan(5);
            assertThat(fit.point((weekday + 1) % 7 + 1)).isLessThan(0.002 * cases[56 + weekday]);
        }
    }

    @Test
    void withWeekdaysItKeepsTheLevelAndSaysSoWhenWeekendsFallSilent() {
        double[] cases = cases(95, 11);
        for (int day = 60; day + 2 < cases.length; day += 7) {
            cases[day + 2] += cases[day] + cases[day + 1];
            cases[day] = 0;
            cases[day + 1] = 0;
        }
        Forecast fit = fit(WITH_WEEKDAYS, Arrays.copyOf(cases, 91));

        assertForecasts(fit, cases[93]);
        assertThat(fit.notes()).anyMatch(note -> note.contains("two patterns"));
    }

    @Test
    void takesAPauseOfSomeDaysForMissedReports() {
        double[] cases = cases(60, 12);
        Arrays.fill(cases, 55, 60, 0);
        Forecast fit = fit(KNOWN_SHARE, cases);

        assertForecasts(fit, cases(63, 12)[62]);
        assertThat(fit.notes()).anyMatch(note -> note.contains("last 5 reports. They were taken for missed"));

        Arrays.fill(cases, 40, 60, 0);
        assertThat(fit(KNOWN_SHARE, cases).notes()).anyMatch(note -> note.contains("taken as true"));
    }

    @Test
    void aModelBuiltInJavaDriftsToo() {
        Plugin<Model> plugin = FlowModel.compartments("S", "E", "I", "R")
                .initial("I", "2000")
                .initial("E", "1500")
                .rest("S")
                .flow("infection", "S", "E", "beta * I / N")
                .flow("onset", "E", "I", "1 / 3")
                .flow("recovery", "I", "R", "1 / 4")
                .observe("cases", "0.3 * onset")
                .parameter(Parameter.fitted("beta", 0.5, 0.02, 3).withDrift(Drift.LEARNED))
                .plugin(Description.of("mine", "An SEIR."));
        PluginProvider provider = new PluginProvider() {
            @Override
            public List<Plugin<Model>> models() {
                return List.of(plugin);
            }
        };
        Forecast fit = Trial.of(
                        Catalog.builtIn().with(List.of(provider)),
                        Entries.parse("{use: mine}"),
                        Trials.history(PEOPLE, Map.of("cases", Series.ofCounts(cases(70, 13)))),
                        "cases",
                        14)
                .run(1)
                .get(0);

        assertForecasts(fit, cases(73, 13)[72]);
        assertThat(fit.curve("beta")[28]).isCloseTo(beta(27.5), withinPercentage(10));
    }

    @Test
    void keepsWhatTheModellerSets() {
        Forecast fit =
                fit(KNOWN_SHARE.replace("drift: true", "drift: {sd: 0.02, half_life: 1, toward: 0.1}"), cases(30, 6));

        assertThat(Trials.quantity(fit, "drift_sd[beta]")).isEqualTo(0.02);
        assertThat(fit.curve("beta")[29 + 14]).isCloseTo(0.1, withinPercentage(3));
    }

    @Test
    void aWhatIfRunsOnFromTheFilteredState() {
        WhatIf stop =
                new WhatIf("stop", List.of(new WhatIf.Change("beta", 0, Trials.START.plusDays(60), LocalDate.MAX)));
        Forecast fit = Trials.of(
                        KNOWN_SHARE,
                        Trials.history(PEOPLE, Map.of("cases", Series.ofCounts(cases(60, 7)))),
                        "cases",
                        14,
                        stop)
                .run(1)
                .get(0);
        double[] stopped = fit.whatIfs().get("stop").curve("cases");

        assertThat(stopped[59]).isCloseTo(fit.curve("cases")[59], withinPercentage(0.01));
        assertThat(stopped[70] / stopped[67]).isCloseTo(Math.exp(-1), withinPercentage(1));
    }

    /** The lowest seeds are a fifth of a person, at which the model is solved as one in shares would be. */
    @Test
    void makesNoPeopleWhenTheStartIsLessThanOnePerson() {
        double[] late = DoubleStream.concat(
                        DoubleStream.of(new double[40]),
                        Arrays.stream(cases(60, 8)).skip(1))
                .toArray();
        Forecast fit = fit(SEIRS.formatted("rho: 0.3, seeds: {start: 50, bounds: [0.2, 100000]}"), late);

        assertThat(Stream.of("S", "E", "I", "R")
                        .mapToDouble(name -> fit.curve(name)[90])
                        .sum())
                .isCloseTo(PEOPLE, withinPercentage(2));
    }

    @Test
    void saysSoWhenBetaHasDriftedToABound() {
        Forecast fit = fit(
                KNOWN_SHARE.replace("start: 0.5, bounds: [0.02, 3]", "start: 0.2, bounds: [0.02, 0.25]"), cases(40, 9));

        assertThat(fit.notes()).anyMatch(note -> note.contains("beta has drifted to a bound"));
    }
}
