package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epiloom.runner.compare.Desk.week;
import static org.epiloom.runner.compare.MadeUpHub.LEVELS;
import static org.epiloom.runner.compare.MadeUpHub.QUANTILES;
import static org.epiloom.runner.compare.MadeUpHub.dates;
import static org.epiloom.runner.compare.MadeUpHub.optional;
import static org.epiloom.runner.compare.MadeUpHub.task;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** {@code export-hub --hub}. */
class HubExportTest {
    private static final String HOSP = "wk inc covid hosp";
    private static final double[] COUNTS = {120, 150, 140, 190, 170, 160.4};
    private static final String IDS = "'reference_date': " + dates(5, 6, 0) + ", 'horizon': " + optional(0, 1)
            + ", 'location': " + optional("US", "06", "48") + ", 'target_end_date': " + dates(5, 7, 0);

    @TempDir
    Path folder;

    private MadeUpHub hub;
    private Desk desk;

    @BeforeEach
    void makeHub() throws IOException {
        desk = new Desk(folder);
        hub = new MadeUpHub(folder).tasks("reference_date", -3, task(HOSP, "week", IDS, QUANTILES));
    }

    @ParameterizedTest
    @CsvSource({
        "flusight,target-hospital-admissions.csv,2026-01-10,reference_date,2026-01-17 wk inc flu hosp 0 2026-01-17 06,national forecast",
        "respicast,latest-ILI_incidence.csv,2025-01-12,origin_date,2025-01-22 ILI incidence 1 2025-01-19 NO,required target 'ARI"
    })
    void realHubsGetTheirOwnTaskIds(String name, String data, String origin, String date, String task, String lack)
            throws IOException {
        Path root = CsvRow.shared("hub/native/" + name);
        Desk.Outcome run = desk.run(
                "data: " + root.resolve("target-data").resolve(data) + "\ntrain: {to: " + origin + "}\nmodels: [flat]");

        Desk.Outcome export =
                desk.command("export-hub", run.results().toString(), "--model", "flat", "--hub", root.toString());

        assertThat(cells(export, date, "target", "horizon", "target_end_date", "location"))
                .contains(task);
        assertThat(said(export)).contains(lack).doesNotContain("to confirm");
    }

    /** The same demands, as schemas 0, 2 and 4 spell them. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'quantile': {'type_id': {'required': L, 'optional': null}, V}, 'median': {'type_id': {'required': ['NA']}, V}",
                "'quantile': {'output_type_id': {'required': [0.5], 'optional': [0.25, 0.75]}, V}, 'median': {'output_type_id': {'optional': ['NA']}, V}",
                "'quantile': {'output_type_id': {'required': L}, 'is_required': true, V}, 'median': {'output_type_id': {'required': null}, 'is_required': true, V}"
            })
    void onlyWhatTheTasksAllowIsWritten(String outputs) throws IOException {
        hub.tasks(
                "reference_date",
                -3,
                task(HOSP, "week", IDS, outputs.replace("L", LEVELS).replace("V", "'value': {'type': 'integer'}")));

        Desk.Outcome export = hub.export(flat());

        assertThat(cells(export, "target", "reference_date", "horizon", "target_end_date", "location"))
                .hasSize(2 * 2 * 4)
                .containsOnly(Stream.of("0 " + week(6), "1 " + week(7))
                        .flatMap(period ->
                                Stream.of(" 06", " 48").map(place -> HOSP + " " + week(6) + " " + period + place))
                        .toArray(String[]::new));
        assertThat(cells(export, "output_type", "output_type_id", "value"))
                .contains("quantile 0.5 160", "median NA 160");
        assertThat(cells(export, "value")).allMatch(value -> value.matches("\\d+"));
        assertThat(said(export))
                .contains(
                        "horizons past 2 weeks",
                        "levels other than its 3",
                        "no such location: Guam",
                        "national forecast",
                        "to confirm");
    }

    @Test
    void trajectoriesKeepOneIdThroughTheHorizons() throws IOException {
        hub.tasks(
                "reference_date",
                -3,
                task(
                        HOSP,
                        "week",
                        IDS,
                        "'sample': {'output_type_id_params': {'is_required': true, 'min_samples_per_task': 4, 'max_samples_per_task': 5, 'compound_taskid_set': ['reference_date', 'location']}}, 'median': {}"));
        Desk.Outcome run = flat("--set=samples=8");

        List<CsvRow> rows = rows(hub.export(run)).stream()
                .filter(row -> row.text("output_type").equals("sample"))
                .toList();

        Map<String, List<String>> byId = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> row.text("output_type_id"),
                        Collectors.mapping(row -> row.text("value"), Collectors.toList())));
        Collection<List<String>> ours = run.rows("samples").stream()
                .filter(row -> row.whole("horizon") <= 2)
                .collect(Collectors.groupingBy(
                        row -> row.text("location") + row.text("output_type_id"),
                        Collectors.mapping(row -> row.text("value"), Collectors.toList())))
                .values();
        assertThat(byId.values()).hasSize(2 * 5).isSubsetOf(ours);
        assertThat(said(hub.export(flat()))).contains("lacks the required trajectories", "samples: 5");
    }

    @Test
    void missingRequiredRowsAreNamed() throws IOException {
        hub.tasks(
                "reference_date",
                -3,
                task(
                        HOSP,
                        "week",
                        IDS.replace(optional("US", "06", "48"), "{'required': ['06', '36'], 'optional': ['48']}")
                                .replace(optional(0, 1), "{'required': [-1, 0]}"),
                        QUANTILES + ", 'pmf': {'is_required': true}"));

        assertThat(said(hub.export(flat())))
                .contains("required location 36", "required horizon -1", "required output type pmf");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "title=Flu this winter|speaks of influenza",
                "quantiles=[0.5]|all of its 3 quantile levels",
                "train.to=2024-01-27|no round for the origin 2024-01-27",
                "regions=[Guam]|regions are Guam"
            })
    void whatTheHubWouldRefuseIsNotWritten(String change, String cause) throws IOException {
        Desk.Outcome export = hub.export(flat("--set", change));

        assertThat(export.status()).isEqualTo(2);
        assertThat(export.out()).isEmpty();
        assertThat(said(export)).contains(cause);
    }

    @Test
    void aDoubtfulTargetOrDivisionMustBeGiven() throws IOException {
        hub.tasks(
                "reference_date",
                -3,
                task(HOSP, "week", IDS + ", 'age': " + optional("young", "old"), QUANTILES),
                task("wk inc rsv hosp", "week", IDS, QUANTILES.replace("'minimum': 0", "'maximum': 1")));
        Desk.Outcome run = flat();

        assertThat(said(hub.export(run))).contains("Give --hub-target");
        assertThat(said(hub.export(run, "--hub-target", HOSP))).contains("--where age=VALUE: young, old");
        assertThat(cells(hub.export(run, "--hub-target", HOSP, "--where", "age=old"), "age"))
                .containsOnly("old");
        assertThat(said(hub.export(run, "--hub-target", "wk inc rsv hosp"))).contains("forecasts.csv:", "units");
    }

    @Test
    void metadataIsWrittenOnceAndNeverOverTheTeamsOwn() throws IOException {
        hub.write("hub-config/model-metadata-schema.json", """
                {"required": ["team_abbr", "license"], "properties": {
                  "team_abbr": {"maxLength": 5}, "license": {"description": "Who may\\nuse it", "enum": ["mit"]}}}
                """);
        Desk.Outcome run = flat();
        String out = hub.root().resolve("model-output").toString();
        Path metadata = hub.root().resolve("model-metadata/Lab-flat.yml");

        assertThat(said(hub.export(run, "--out", out))).contains("5 characters in team_abbr");
        assertThat(hub.root().resolve("model-output")).doesNotExist();
        assertThat(said(hub.export(run, "--team", "Lab", "--out", out))).contains("Lab-flat.yml: license");
        assertThat(new Yaml().<Map<String, String>>load(Files.readString(metadata)))
                .containsOnlyKeys("team_abbr", "license")
                .containsEntry("team_abbr", "Lab");
        assertThat(Path.of(out, "Lab-flat", week(6) + "-Lab-flat.csv")).exists();

        Files.writeString(metadata, "filled in");
        assertThat(hub.export(run, "--team", "Lab", "--out", out).status()).isZero();
        assertThat(metadata).hasContent("filled in");
        assertThat(said(hub.export(run, "--team", "Lab", "--out", out + ".csv")))
                .contains("--out names a folder");
    }

    @Test
    void withoutAHubFluSightGetsWholeNumbersAndAnotherDiseaseIsPointedOut() throws IOException {
        Desk.Outcome export = desk.command(
                "export-hub", flat("--set=title=COVID admissions").results().toString(), "--model", "flat");

        assertThat(cells(export, "value")).contains("160").allMatch(value -> value.matches("\\d+"));
        assertThat(said(export)).contains("influenza, though the run speaks of COVID-19");
    }

    private Desk.Outcome flat(String... flags) throws IOException {
        return desk.run(
                desk.admissions(Map.of("California", COUNTS, "TX", COUNTS, "Guam", COUNTS)) + "models: [flat]\n",
                flags);
    }

    private List<CsvRow> rows(Desk.Outcome export) throws IOException {
        assertThat(export.status()).as(export.err()).isZero();
        return CsvRow.in(desk.write("submission.csv", export.out()));
    }

    private List<String> cells(Desk.Outcome export, String... columns) throws IOException {
        return rows(export).stream()
                .map(row -> Arrays.stream(columns).map(row::text).collect(Collectors.joining(" ")))
                .toList();
    }

    private static String said(Desk.Outcome command) {
        return command.err().replaceAll("\\s+", " ");
    }
}
