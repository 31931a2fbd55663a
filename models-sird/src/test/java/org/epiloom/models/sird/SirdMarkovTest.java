package org.epiloom.models.sird;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SirdMarkovTest {
    private static final double PEOPLE = 1e6;
    private static final String STATES = """
            AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND \
            OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY""";
    private static final String PAPERS_STATES = "AL CA CO FL HI IL MA MI MO NJ NM NC OH PA SC TX VA WA WY";

    @Test
    void theBuiltInBordersAreThePublishedOnesFromBothSides() {
        List<List<String>> published = CsvRow.allOf("data/us/state-land-borders.csv").stream()
                .flatMap(row -> Stream.of(List.of(row.text("a"), row.text("b")), List.of(row.text("b"), row.text("a"))))
                .toList();

        assertThat(UsStates.borders().filter(places -> places.size() == 2))
                .hasSize(2 * 107)
                .containsExactlyInAnyOrderElementsOf(published);
    }

    @ParameterizedTest
    @ValueSource(strings = {"name", "fips"})
    void statesAreKnownByNameAndByCode(String column) {
        List<CsvRow> states = CsvRow.allOf("data/us/state-population-2019.csv");

        Map<String, Forecast> runs = simulate("", states.stream().map(row -> row.text(column)), 1);

        for (CsvRow state : states) {
            assertThat(Trials.quantity(runs.get(state.text(column)), "neighbours"))
                    .isEqualTo(borders(state.text("postal")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.9"})
    void theChainSpreadsFromWashingtonAsTheReferenceDoes(String stay) {
        Map<String, Forecast> runs = simulate("initial_share: {WA: 1}, parameters: {stay: " + stay + "}", STATES, 320);

        for (CsvRow row : CsvRow.where("reference/markov-from-washington.csv", "stay", stay)) {
            assertThat(runs.get(row.text("state")).curve("share")[row.whole("day")])
                    .isCloseTo(row.number("probability"), within(1e-9));
        }
    }

    @Test
    void sharesSettleInProportionToBorders() {
        Map<String, Forecast> runs = simulate("initial_share: {WA: 1}, parameters: {stay: 0}", STATES, 1500);

        assertThat(runs.values()).allSatisfy(run -> assertThat(run.curve("share")[1500])
                .isCloseTo(borders(run.region()) / 214.0, within(1e-9)));
        assertThat(runs.get("HI").notes()).anyMatch(note -> note.contains("never reaches"));
        assertThat(Trials.quantity(runs.get("WA"), "chain_period")).isEqualTo(1);
    }

    @Test
    void thePapersStatesAreIsolatedOrOscillateForEver() {
        Map<String, Forecast> runs = simulate("initial_share: {IL: 1}, parameters: {stay: 0}", PAPERS_STATES, 101);

        assertThat(runs.values())
                .filteredOn(run -> run.findings().containsKey("isolated"))
                .extracting(Forecast::region)
                .containsExactlyInAnyOrder("CA", "HI", "MA", "WA");
        assertThat(runs.values())
                .filteredOn(run -> Trials.quantity(run, "chain_period") == 2)
                .hasSize(15);
        assertThat(runs.get("IL").curve("share")).endsWith(1, 0);
    }

    @Test
    void theRegionsAddUpToOneSird() {
        Map<String, Forecast> runs = simulate("neighbours: [[A, B], [B, C]], parameters: {h1: 0.01}", "A B C", 20);
        Forecast whole = Trials.simulate("{use: sird, parameters: {h1: 0.01}}", 3 * PEOPLE, 20);

        for (String series : List.of("cases", "recoveries", "active", "S", "R")) {
            assertThat(runs.values().stream()
                            .mapToDouble(run -> run.curve(series)[20])
                            .sum())
                    .isCloseTo(whole.curve(series)[20], within(1e-6));
        }
    }

    @Test
    void itRecoversItsOwnParameters() {
        String chain = "neighbours: [[A, B], [B, C], [C, D]], initial_share: {A: 1}";
        List<Region> regions =
                simulate(chain + ", parameters: {h1: 0.002, h2: 0.15, stay: 0.7}", "A B C D", 40).values().stream()
                        .map(run -> new Region(
                                run.region(),
                                OptionalDouble.of(PEOPLE),
                                Map.of(
                                        "cases",
                                        Trials.totals(run, "cases", 0),
                                        "active",
                                        Series.ofLevels(run.curve("active")))))
                        .toList();

        Forecast fit = Trials.fit("{use: sird-markov, " + chain + "}", Trials.history(Trials.START, regions), 7);

        Map.of("h1", 0.002, "h2", 0.15, "stay", 0.7)
                .forEach((name, truth) -> assertThat(Trials.estimate(fit, name).value())
                        .as(name)
                        .isCloseTo(truth, withinPercentage(0.01)));
    }

    @Test
    void sharesStartAsTheCasesOfTheFirstWeekWithAny() {
        List<Region> regions = List.of(
                new Region(
                        "OR",
                        OptionalDouble.of(PEOPLE),
                        Map.of("cases", Series.ofCounts(0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 90))),
                new Region(
                        "WA",
                        OptionalDouble.of(PEOPLE),
                        Map.of("cases", Series.ofCounts(0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0))));

        assertThat(Trials.fit("sird-markov", Trials.history(Trials.START, regions), 1)
                        .curve("share"))
                .startsWith(0.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "neighbours: us-states | mentions none of the regions",
                "neighbours: [[A, B, C]] | found 3 values",
                "neighbours: [[A, B]], initial_share: {Z: 1} | initial_share",
                "neighbours: [[A, B]], initial_share: {A: 2, B: -1} | none below",
                "neighbours: [[A, B]], parameters: {stay: 1.5} | from 0 to 1",
                "neighbours: [[A, B]], parameters: {h1: -1} | at least 0"
            })
    void badSettingsAreRefusedBeforeAnyFit(String settings, String reason) {
        assertThatThrownBy(() -> simulate(settings, "A B", 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aRegionThatReportsASliverOfItsRecoveriesDoesNotRuleTheFit() {
        String chain = "neighbours: [[A, B], [B, C], [C, D]], initial_share: {A: 0.25, B: 0.25, C: 0.25, D: 0.25}";
        List<Region> regions = simulate(chain + ", parameters: {h1: 0.002, h2: 0.15}", "A B C D", 40).values().stream()
                .map(run -> new Region(
                        run.region(),
                        OptionalDouble.of(PEOPLE),
                        Map.of(
                                "cases",
                                Trials.totals(run, "cases", 0),
                                "recoveries",
                                Series.ofCounts(Arrays.stream(run.curve("recoveries"))
                                        .map(count -> run.region().equals("D") ? count / 100 : count)
                                        .toArray()))))
                .toList();

        Forecast fit = Trials.fit(
                "{use: sird-markov, initial: {I: 0, R: 0}, " + chain + "}", Trials.history(Trials.START, regions), 7);

        assertThat(Trials.estimate(fit, "h1").value()).isCloseTo(0.002, withinPercentage(20));
    }

    private static double borders(String state) {
        return CsvRow.allOf("data/us/state-land-borders.csv").stream()
                .filter(row -> row.text("a").equals(state) || row.text("b").equals(state))
                .mapToDouble(row -> 1)
                .sum();
    }

    private static Map<String, Forecast> simulate(String settings, String regions, int days) {
        return simulate(settings, Arrays.stream(regions.split(" ", -1)), days);
    }

    private static Map<String, Forecast> simulate(String settings, Stream<String> names, int days) {
        List<Region> regions = names.map(name -> new Region(name, OptionalDouble.of(PEOPLE), Map.of()))
                .toList();
        return Trials.of("{use: sird-markov, " + settings + "}", Trials.history(Trials.START, regions), "", days)
                .run(1)
                .stream()
                .collect(Collectors.toMap(Forecast::region, run -> run));
    }
}
