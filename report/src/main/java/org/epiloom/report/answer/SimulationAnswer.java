package org.epiloom.report.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;
import org.epiloom.report.sensitivity.Sensitivity;
import org.epiloom.report.wording.FindingLabels;
import org.epiloom.report.wording.Peaks;
import org.epiloom.report.wording.Phrases;

/** How the simulated epidemics run: the first few findings of the first few runs. */
record SimulationAnswer(Study study) {
    private static final int MOST_RUNS = 4;
    private static final int MOST_FINDINGS = 8;
    private static final int MOST_DRIVERS = 3;

    /** Takes whether this opens the answer, or follows what-ifs. */
    List<Passage> passages(List<ModelFits> models, boolean opens) {
        List<Passage> passages = new ArrayList<>();
        int room = MOST_RUNS;
        int runs = 0;
        for (ModelFits fits : models) {
            ModelFits shown = fits.first(Math.min(room, Math.max(1, MOST_RUNS / models.size())));
            for (Forecast run : shown.forecasts()) {
                String text = fits.model() + Phrases.place(study, run.region()) + (opens ? "" : ", with no change")
                        + ": " + course(run, new Peaks(study, study.model(fits.model())).signal());
                passages.add(opens && passages.isEmpty() ? Passage.headline(text) : Passage.detail(text));
                Stream.concat(
                                Sensitivity.ofWhatIfs(study, run).limit(1),
                                Sensitivity.ofUnchanged(study, run).limit(1))
                        .flatMap(found -> drivers(found).stream())
                        .forEach(passages::add);
            }
            passages.addAll(fits.cautions(study));
            room -= shown.forecasts().size();
            runs += fits.forecasts().size();
        }
        int others = runs - (MOST_RUNS - room);
        passages.add(
                Passage.detail("Simulated from " + study.lastOrigin() + " to " + Phrases.end(study) + ", with no data."
                        + (others > 0 ? " findings.csv has " + Phrases.plural(others, "more run") + "." : "")));
        return passages;
    }

    /** Names the parameters that an outcome follows most closely, if any stands out from chance. */
    private static Optional<Passage> drivers(Sensitivity found) {
        List<String> strongest = found.coefficients().stream()
                .filter(Sensitivity.Coefficient::isClear)
                .limit(MOST_DRIVERS)
                .map(one -> String.format(Locale.ROOT, "%s (%+.2f)", one.parameter(), one.value()))
                .toList();
        return strongest.isEmpty()
                ? Optional.empty()
                : Optional.of(Passage.detail(FindingLabels.label(found.outcome())
                        + (found.whatIf().isEmpty() ? "" : " under " + found.whatIf()) + ": most sensitive to "
                        + Phrases.and(strongest) + ", by partial rank correlation."));
    }

    private static String course(Forecast run, String signal) {
        String peak = "";
        List<String> said = new ArrayList<>();
        if (run.findings().get("peak_date") instanceof Finding.Day day
                && run.findings().get("peak_value") instanceof Finding.Quantity height) {
            peak = "the curve of " + signal + " peaks on " + FindingLabels.value("peak_date", day) + ", at "
                    + FindingLabels.value("peak_value", height) + ". ";
            said.addAll(List.of("peak_date", "peak_value", "peak_day"));
        }
        String others = run.findings().entrySet().stream()
                .filter(finding -> !said.contains(finding.getKey()) && !FindingLabels.isDiagnostic(finding.getKey()))
                .limit(MOST_FINDINGS)
                .map(finding -> FindingLabels.label(finding.getKey()) + ": "
                        + FindingLabels.value(finding.getKey(), finding.getValue()) + ".")
                .collect(Collectors.joining(" "));
        return (peak + others).isEmpty() ? "its curves are in the report and in curves.csv." : (peak + others).strip();
    }
}
