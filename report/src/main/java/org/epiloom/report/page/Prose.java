package org.epiloom.report.page;

import com.google.common.html.HtmlEscapers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.engine.plugin.PluginJar;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Study;
import org.epiloom.report.answer.Answer;
import org.epiloom.report.answer.Passage;
import org.epiloom.report.wording.Caveats;
import org.epiloom.report.wording.MetricLabels;
import org.epiloom.report.wording.Phrases;
import org.epiloom.report.wording.Shell;

/** The parts of the page that need no script: the answer with its leaderboard, what the charts omit, and the notes. */
record Prose(Study study, Standings standings, ChartSelection selection) {
    /** The leaderboard follows an answer that compares the models. Any other is followed by its charts. */
    String answer(Answer answer) {
        StringBuilder html = new StringBuilder();
        answer.passages().forEach(passage -> html.append(html(passage)));
        if (!study.data().knownAhead().isEmpty()) {
            html.append(tag(
                    "p",
                    "caution",
                    "Models could read "
                            + String.join(", ", new TreeSet<>(study.data().knownAhead()))
                            + " past their origin, because the scenario marks it as known ahead."));
        }
        return html + (answer.model().isEmpty() ? leaderboard() : "");
    }

    private static String html(Passage passage) {
        if (passage instanceof Passage.Sentences sentences) {
            return tag("p", sentences.weight().name().toLowerCase(Locale.ROOT), sentences.text());
        }
        List<List<String>> rows = ((Passage.Grid) passage).rows();
        return rows.stream()
                .skip(1)
                .map(row -> row("td", row))
                .collect(Collectors.joining(
                        "",
                        "<div class=\"scroll\"><table class=\"figures\"><thead>" + row("th", rows.get(0))
                                + "</thead><tbody>",
                        "</tbody></table></div>"));
    }

    private static String row(String cell, List<String> texts) {
        return texts.stream().map(text -> tag(cell, "", text)).collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    String leaderboard() {
        if (study.question().isSimulation()) {
            return "";
        }
        StringBuilder html = new StringBuilder();
        boolean scored = !standings.forecast().rows().isEmpty();
        if (scored) {
            html.append("<h2>Leaderboard</h2>")
                    .append(tag("p", "lead", Phrases.scored(study, standings)))
                    .append(table(standings.forecast()))
                    .append(key());
        }
        html.append(list(Caveats.of(study, standings)));
        if (standings.fit().rankedBy().isPresent()) {
            html.append(scored ? "<details>" : "<details open>")
                    .append("<summary>How closely each model fits its training data</summary>")
                    .append(
                            tag(
                                    "p",
                                    "lead",
                                    "These are errors on data that the model had already seen. They say nothing of how well it forecasts."))
                    .append(table(standings.fit()))
                    .append("</details>");
        }
        return html.toString();
    }

    String notes(RunDescription run) {
        List<String> warnings = new ArrayList<>(run.dataWarnings());
        run.scenarioWarnings().forEach(warning -> warnings.add(withoutFolders(warning)));
        Set<String> citations = study.models().stream()
                .flatMap(model -> model.plugins().stream())
                .map(plugin -> plugin.description().citation())
                .filter(citation -> !citation.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        String command =
                run.arguments().stream().map(Shell::quoted).collect(Collectors.joining(" ", "epiloom run ", ""));
        return "<h2>Warnings</h2><h3>The data and the scenario</h3>"
                + orElse(warnings, "The checks found nothing unusual.")
                + "<h3>Fits</h3>" + orElse(run.fitWarnings(), "Every fit ran to its end.")
                + "<h2>Sources and rerunning</h2>" + list(List.copyOf(citations))
                + tag(
                        "p",
                        "",
                        "With Epiloom " + PluginJar.holding(Prose.class).version()
                                + " and the same files, this command gives the same results. Run it in the folder that holds "
                                + run.arguments().get(0)
                                + ". run.json lists every setting and the hash of each input.")
                + tag("pre", "", command);
    }

    /** A report is sent on, so it names files without the folders of the machine that made it. */
    private static String withoutFolders(Problem warning) {
        Position place = warning.position();
        return new Problem(new Position(place.file().replaceFirst(".*[/\\\\]", ""), place.line(), 0), warning.message())
                .toString();
    }

    String leftOut() {
        int regions = study.data().regions().size();
        List<String> shown = new ArrayList<>();
        if (selection.regions().size() < regions) {
            shown.add("the " + selection.regions().size() + " of " + regions + " regions with the most reports");
        }
        if (selection.origins().size() < study.origins().size()) {
            shown.add(selection.origins().size() + " of " + study.origins().size() + " origins");
        }
        return shown.isEmpty()
                ? ""
                : tag(
                        "p",
                        "caution",
                        "To keep this file small, the charts show " + String.join(", and ", shown)
                                + ". The leaderboard and the result files cover all.");
    }

    private String table(Leaderboard board) {
        List<Integer> shown = Phrases.shownMetrics(standings.metrics(), board);
        StringBuilder html = new StringBuilder(
                "<div class=\"scroll\"><table class=\"board\"><thead><tr><th>Rank</th><th>Model</th>");
        if (board.hasSkills()) {
            html.append(tag("th", "number", Phrases.opening(Phrases.skill(board))));
        }
        shown.forEach(metric -> html.append(tag(
                "th", "number", Phrases.opening(MetricLabels.of(study.metrics().get(metric))))));
        html.append(tag("th", "number", "Compared"))
                .append(tag("th", "number", "Missed"))
                .append("</tr></thead><tbody>");
        for (Leaderboard.Row row : board.rows()) {
            html.append("<tr>").append(tag("td", "", Phrases.rank(row))).append(tag("td", "model", row.model()));
            if (board.hasSkills()) {
                html.append(tag("td", "number", Phrases.number(row.skill())));
            }
            shown.forEach(metric ->
                    html.append(tag("td", "number", Phrases.cell(row.cells().get(metric)))));
            html.append(tag("td", "number", String.valueOf(row.n())))
                    .append(tag("td", "number", String.valueOf(row.missed())))
                    .append("</tr>");
        }
        return html.append("</tbody></table></div>").toString();
    }

    private String key() {
        List<String> meanings = new ArrayList<>();
        study.metrics()
                .forEach(column -> meanings.add(
                        Phrases.opening(MetricLabels.of(column)) + ", which is " + column.name() + " in the files: "
                                + column.chosen().installed().description().summary()));
        Leaderboard board = standings.forecast();
        if (board.hasSkills()) {
            meanings.add(
                    0,
                    Phrases.skill(board)
                            + ": The geometric mean of a model's ratios against all models, each on the forecasts that both made.");
        }
        meanings.add("Compared: the forecasts that " + (board.pairwise() ? "this" : "every ranked")
                + " model made. Missed: those that this model did not make.");
        meanings.add("Figures in brackets are 95% intervals, from resampling blocks of origins.");
        return "<details><summary>What the columns mean</summary>" + list(meanings) + "</details>";
    }

    private static String orElse(List<String> items, String nothing) {
        return items.isEmpty() ? tag("p", "", nothing) : list(items);
    }

    /** An item that begins with a space belongs to the one before. */
    private static String list(List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream()
                        .map(item -> tag("li", item.startsWith(" ") ? "under" : "", item.strip()))
                        .collect(Collectors.joining("", "<ul>", "</ul>"));
    }

    private static String tag(String name, String style, String text) {
        return "<" + name + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">"
                + HtmlEscapers.htmlEscaper().escape(text) + "</" + name + ">";
    }
}
