package org.epiloom.report.page;

import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;

/** Keeps what the charts need as a run's results stream past, and then writes the page. */
public final class Report implements Consumer<OriginResults> {
    public static final String FILE = "report.html";

    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> SCRIPTS = List.of(
            "page.js",
            "figure.js",
            "forecasts.js",
            "scores.js",
            "diagram.js",
            "curves.js",
            "whatifs.js",
            "sensitivity.js",
            "inference.js",
            "model.js",
            "start.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private final Study study;
    private final ChartSelection selection;
    private final Fans fans;
    private Map<String, List<Forecast>> last = Map.of();

    public Report(Study study) {
        this.study = study;
        selection = ChartSelection.of(study);
        fans = new Fans(study, selection);
    }

    @Override
    public void accept(OriginResults results) {
        fans.add(results);
        last = results.last() ? results.forecasts() : last;
    }

    /** Takes the lines that say which fits gave no forecast. */
    public void write(Path folder, Standings standings, RunDescription run) throws IOException {
        Prose prose = new Prose(study, standings, selection);
        String page = resource("report.html");
        try (Writer out = Files.newBufferedWriter(folder.resolve(FILE))) {
            int written = 0;
            for (Matcher slot = SLOT.matcher(page); slot.find(); written = slot.end()) {
                out.write(page, written, slot.start() - written);
                switch (slot.group(1)) {
                    case "title" -> out.write(HtmlEscapers.htmlEscaper().escape(study.title()));
                    case "answer" -> out.write(prose.answer(run.answer()));
                    case "leaderboard" -> out.write(run.answer().model().isPresent() ? prose.leaderboard() : "");
                    case "leftOut" -> out.write(prose.leftOut());
                    case "notes" -> out.write(prose.notes(run));
                    case "data" -> writeData(out, standings, run);
                    case "style" -> out.write(resource("report.css"));
                    case "echarts" -> out.write(resource(ECHARTS));
                    default -> out.write(SCRIPTS.stream().map(Report::resource).collect(Collectors.joining("\n")));
                }
            }
            out.write(page.substring(written));
        }
    }

    private void writeData(Writer out, Standings standings, RunDescription run) throws IOException {
        try (Json json = new Json(out)) {
            json.object(() -> {
                new Overview(study, selection, json).write(standings);
                fans.write(json);
                json.key("featured").text(run.answer().model().orElse(""));
                new Details(study, selection, run.whatIfs(), json).write(last);
                new SignalReports(study, selection, json).write(last);
            });
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
    }

    private static String resource(String name) {
        try {
            return Resources.toString(Resources.getResource(Report.class, name), StandardCharsets.UTF_8);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
