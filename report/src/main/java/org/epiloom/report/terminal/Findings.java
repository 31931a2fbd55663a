package org.epiloom.report.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;
import org.epiloom.report.wording.Phrases;

/** The first few findings of a simulation, and of the fits that were run again under a what-if. */
record Findings(Study study, OriginResults last) {
    private static final int MOST_FITS = 4;
    private static final int MOST_FINDINGS = 8;

    private record Fit(String model, Forecast forecast) {}

    void print(PrintWriter out) {
        List<Fit> fits = new ArrayList<>();
        last.forecasts().forEach((model, forecasts) -> forecasts.stream()
                .filter(this::isOfInterest)
                .forEach(forecast -> fits.add(new Fit(model, forecast))));
        fits.stream().limit(MOST_FITS).forEach(fit -> print(fit, out));
        if (fits.size() > MOST_FITS) {
            out.println("findings.csv has " + (fits.size() - MOST_FITS) + " more models and regions.");
        }
    }

    private boolean isOfInterest(Forecast forecast) {
        return !forecast.whatIfs().isEmpty()
                || (study.question().isSimulation() && !forecast.findings().isEmpty());
    }

    private void print(Fit fit, PrintWriter out) {
        Forecast forecast = fit.forecast();
        out.println();
        Terminal.paragraph(
                out,
                fit.model() + (study.data().regions().size() > 1 ? " in " + forecast.region() : "") + ": "
                        + listed(forecast.findings(), name -> true));
        // What a what-if changes is of more use than the changed run's own findings.
        forecast.whatIfs()
                .forEach((name, run) -> Terminal.paragraph(
                        out,
                        "What if " + name + ": "
                                + listed(run.findings(), finding -> !forecast.findings()
                                        .containsKey(finding))));
        forecast.notes().forEach(note -> Terminal.paragraph(out, "Note: " + note + "."));
    }

    private static String listed(Map<String, Finding> findings, Predicate<String> wanted) {
        return findings.entrySet().stream()
                .filter(finding -> wanted.test(finding.getKey()))
                .limit(MOST_FINDINGS)
                .map(finding -> finding.getKey() + " " + text(finding.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String text(Finding finding) {
        if (finding instanceof Finding.Quantity quantity) {
            return Phrases.number(quantity.value());
        }
        return finding instanceof Finding.Day day ? day.value().toString() : ((Finding.Remark) finding).value();
    }
}
