package org.epiloom.report.wording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.score.Lead;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Study;

/** Says which model forecast best, by how much and how surely, in a few plain sentences. */
public final class Verdict {
    private static final int MOST_NAMED = 6;

    /** The share of the targets that hubs commonly ask of a model before they name it the best. */
    private static final double FULL_RECORD = 0.75;

    /** A model with this many times the leader's error is no close rival, however wide its interval. */
    private static final double FAR_BEHIND = 2;

    private final Study study;
    private final Leaderboard board;
    private final Lead lead;
    private final MetricColumn decider;

    private Verdict(Study study, Leaderboard board, Lead lead, MetricColumn decider) {
        this.study = study;
        this.board = board;
        this.lead = lead;
        this.decider = decider;
    }

    public static String of(Study study, Standings standings) {
        if (study.question().isSimulation()) {
            return "This is a simulation: there is no data to score the models against.";
        }
        if (standings.forecast().targets() == 0) {
            return "The forecasts cannot be scored yet: the data has no "
                    + study.question().target()
                    + " for their dates. A backtest from earlier origins shows which model forecasts best.";
        }
        if (standings.lead().isEmpty()) {
            return "No model can be ranked: none has a figure for any of the scenario's metrics.";
        }
        int decider =
                standings.metrics().indexOf(standings.forecast().rankedBy().orElseThrow());
        return new Verdict(
                        study,
                        standings.forecast(),
                        standings.lead().get(),
                        study.metrics().get(decider))
                .text();
    }

    private String text() {
        if (lead.margins().isEmpty()) {
            return "Only " + lead.model() + " could be scored, so there is nothing to compare it with.";
        }
        Metric metric = decider.metric();
        // Margins are ratios of errors, which such a metric is not.
        return metric.ideal().orElse(0) == Double.POSITIVE_INFINITY
                ? name(lead.model()) + " had the highest " + decider.name() + " in forecasting " + target() + "."
                : claim() + " " + certainty() + partialRecord() + ownRanks();
    }

    private String claim() {
        String best = lead.model();
        if (decider.metric().ideal().isPresent()) {
            return name(best) + " came closest to the ideal " + decider.name() + " in forecasting " + target() + ".";
        }
        Lead.Margin next = lead.margins().get(0);
        List<String> margins = lead.margins().stream()
                .filter(other -> other.equals(next) || other.model().equals(study.baseline()))
                .map(other -> margin(other.ratio()) + " that of " + name(other.model()))
                .toList();
        String subject = best.equals(study.baseline()) ? "The baseline, " + best + "," : best;
        String claim = next.ratio() == 1
                ? " shares first place in forecasting " + target()
                : " forecast " + target() + " best";
        return subject + claim + ": its " + figure() + " was " + String.join(" and ", margins) + ".";
    }

    /** Names the figure that the margins are ratios of, as the table shows it. */
    private String figure() {
        if (board.hasSkills()) {
            return Phrases.skill(board);
        }
        boolean ofOtherTargets = decider.metric().basis() != Metric.Basis.OWN
                && !board.pairwise()
                && board.rows().get(0).n() < board.targets();
        String label = MetricLabels.of(decider);
        return ofOtherTargets ? label + ", on the targets that all ranked models share," : label;
    }

    /** A model can lead on a few places or weeks that suit it. */
    private String partialRecord() {
        if (!board.pairwise()) {
            return "";
        }
        List<Leaderboard.Row> ranked =
                board.rows().stream().filter(row -> row.rank().isPresent()).toList();
        // The fullest record may be of dates on which no other model forecast, so the second sets the standard.
        long full = ranked.stream()
                .map(Leaderboard.Row::n)
                .sorted(Comparator.reverseOrder())
                .toList()
                .get(1);
        Leaderboard.Row first = ranked.get(0);
        return ranked.stream()
                .filter(row -> row.n() >= FULL_RECORD * full)
                .findFirst()
                .filter(row -> !row.equals(first))
                .map(row -> " It forecast only " + first.n() + " of the " + board.targets()
                        + " targets. The best model with a full record is " + name(row.model()) + ", with "
                        + row.n() + ".")
                .orElse("");
    }

    private String certainty() {
        Optional<Leaderboard.Interval> next = lead.margins().get(0).interval();
        int origins = lead.origins();
        if (next.isEmpty()) {
            return origins < lead.fewestOrigins()
                    ? "There are too few origins (" + origins + ") to tell the models apart from chance: it takes "
                            + lead.fewestOrigins() + "."
                    : "How much of that is chance cannot be told for this metric.";
        }
        List<Lead.Margin> open = lead.margins().stream()
                .filter(other ->
                        other.interval().map(interval -> interval.upper() >= 1).orElse(true))
                .toList();
        if (open.isEmpty()) {
            return "Over " + origins + " origins its lead is clear: the 95% interval runs from "
                    + percent(next.get().upper()) + " to " + percent(next.get().lower()) + " below "
                    + lead.margins().get(0).model() + ".";
        }
        List<Lead.Margin> far = open.stream().filter(Verdict::isFarBehind).toList();
        List<String> close = open.stream()
                .filter(other -> !isFarBehind(other))
                .map(Lead.Margin::model)
                .toList();
        List<String> sentences = new ArrayList<>();
        if (!close.isEmpty()) {
            sentences.add("Over " + origins + " origins it cannot be told apart from " + either(close) + ".");
        }
        if (!far.isEmpty()) {
            sentences.add(farBehind(far) + ", though the gap varies too much between origins to rule out chance.");
        }
        return String.join(" ", sentences);
    }

    private static boolean isFarBehind(Lead.Margin other) {
        return other.ratio() > 0 && other.ratio() <= 1 / FAR_BEHIND;
    }

    private static String farBehind(List<Lead.Margin> far) {
        double least =
                far.stream().mapToDouble(other -> 1 / other.ratio()).min().orElseThrow();
        List<String> names = far.stream().map(Lead.Margin::model).toList();
        return (names.size() > MOST_NAMED ? names.size() + " other models" : Phrases.and(names)) + " had "
                + Phrases.count(least) + " times its error" + (names.size() > 1 ? " or more" : "");
    }

    /** Among many others, as at a hub, a reader looks first for the models that they wrote. */
    private String ownRanks() {
        long ranked =
                board.rows().stream().filter(row -> row.rank().isPresent()).count();
        List<String> own = board.rows().stream()
                .filter(row -> row.rank().isPresent() && !row.model().equals(lead.model()))
                .filter(row -> !study.model(row.model()).plugins().get(0).isBuiltIn())
                .map(row -> row.model() + " ranks " + Phrases.rank(row))
                .toList();
        return own.isEmpty() || own.size() > MOST_NAMED || ranked < 3
                ? ""
                : " Of the " + ranked + " models, " + Phrases.and(own) + ".";
    }

    private String target() {
        return study.question().target();
    }

    private String name(String model) {
        return model + (model.equals(study.baseline()) ? " (the baseline)" : "");
    }

    private static String margin(double ratio) {
        if (ratio == 1) {
            return "the same as";
        }
        return ratio >= 0 && ratio < 1 ? percent(ratio) + " below" : "below";
    }

    private static String percent(double ratio) {
        double saved = 100 * (1 - ratio);
        return saved < 1 ? "less than 1%" : Math.round(saved) + "%";
    }

    private static String either(List<String> names) {
        if (names.size() > MOST_NAMED) {
            return String.join(", ", names.subList(0, MOST_NAMED - 1)) + " or " + (names.size() - MOST_NAMED + 1)
                    + " others";
        }
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
    }
}
