package org.epiloom.report.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;
import org.epiloom.report.wording.FindingLabels;
import org.epiloom.report.wording.Peaks;
import org.epiloom.report.wording.Phrases;
import org.epiloom.report.wording.Sweep;
import org.epiloom.report.wording.WhatIfLabels;

/** What each what-if changes, and what it averts. */
record WhatIfAnswer(Study study, WhatIfLabels labels) {
    private static final int MOST_FITS = 4;
    private static final int MOST_HEADLINES = 3;
    private static final int MOST_ROWS = 7;
    private static final int MOST_COUNTS = 3;

    /** An excess of this share a day takes back 1% of what was averted in a month. */
    private static final double MATERIAL_DAILY_SHARE = 0.01 / 30;

    List<Passage> passages(List<ModelFits> models) {
        List<Passage> passages = new ArrayList<>();
        int shown = 0;
        for (ModelFits all : models) {
            Peaks peaks = new Peaks(study, study.model(all.model()));
            ModelFits fits = all.first(Math.min(MOST_FITS - shown, Math.max(1, MOST_FITS / models.size())));
            for (Forecast fit : fits.forecasts()) {
                if (shown++ == 0) {
                    passages.addAll(sentences(fit, peaks));
                    postponed(fit).ifPresent(passages::add);
                }
                passages.addAll(all.cautions(study));
                passages.add(Passage.detail("According to " + all.model() + Phrases.place(study, fit.region())
                        + ", up to " + Phrases.end(study) + (hasIntervals(fit) ? ", with 95% intervals:" : ":")));
                passages.add(table(fit, peaks));
            }
        }
        if (models.stream().mapToInt(fits -> fits.forecasts().size()).sum() > shown
                || models.stream()
                        .anyMatch(fits -> fits.forecasts().get(0).whatIfs().size() > MOST_ROWS)) {
            passages.add(Passage.detail("findings.csv has every what-if, model and region."));
        }
        return passages;
    }

    /** Warns where a what-if seems to avert what it may only put off until after the horizon. */
    private Optional<Passage> postponed(Forecast fit) {
        String count = counts(fit).stream().findFirst().orElse("");
        String signal = FindingLabels.averted(count).orElse("");
        List<String> names = fit.whatIfs().keySet().stream()
                .filter(name -> quantity(outcome(fit, name), count)
                        .filter(averted -> averted.value() > 0
                                && last(outcome(fit, name), signal) - last(fit, signal)
                                        > MATERIAL_DAILY_SHARE
                                                * study.question().period().days()
                                                * averted.value())
                        .isPresent())
                .toList();
        return names.stream()
                .findFirst()
                .map(name -> Passage.caution("On " + Phrases.end(study) + " there are more " + signal + " under " + name
                        + (names.size() > 1 ? " and " + Phrases.plural(names.size() - 1, "other what-if") : "")
                        + " than with no change, so some that count as averted are only postponed."
                        + " A longer horizon shows how many."));
    }

    private static double last(Forecast run, String signal) {
        double[] curve = run.curve(signal);
        return curve.length == 0 ? Double.NaN : curve[curve.length - 1];
    }

    private static boolean hasIntervals(Forecast fit) {
        return fit.whatIfs().values().stream()
                .flatMap(run -> run.findings().values().stream())
                .anyMatch(finding -> finding instanceof Finding.Quantity quantity && !Double.isNaN(quantity.lower()));
    }

    /** Returns a sentence for each what-if, and one for all the values of a sweep. */
    private List<Passage> sentences(Forecast fit, Peaks peaks) {
        Map<String, List<String>> groups = fit.whatIfs().keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> labels.sweep(name).map(Sweep::name).orElse(name),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Passage> sentences = new ArrayList<>();
        groups.forEach((group, names) -> {
            String name = names.size() == 1 ? names.get(0) : group;
            String change = labels.change(name);
            String text = name + (change.isEmpty() ? "" : " (" + change + ")") + " "
                    + (names.size() == 1 ? effect(fit, outcome(fit, name), peaks) : range(fit, names))
                    + Phrases.place(study, fit.region()) + ".";
            sentences.add(sentences.size() < MOST_HEADLINES ? Passage.headline(text) : Passage.detail(text));
        });
        return sentences.subList(0, Math.min(MOST_ROWS, sentences.size()));
    }

    private static Forecast outcome(Forecast fit, String name) {
        return Objects.requireNonNull(fit.whatIfs().get(name));
    }

    private String effect(Forecast fit, Forecast run, Peaks peaks) {
        if (!run.isMade()) {
            return "could not be run: " + String.join("; ", run.notes());
        }
        List<String> effects = new ArrayList<>();
        counts(fit).stream().findFirst().ifPresent(count -> quantity(run, count)
                .ifPresent(averted -> effects.add(averts(averted, count))));
        quantity(run, Peaks.SHIFT)
                .map(Finding.Quantity::value)
                .filter(days -> Math.abs(days) >= 0.5 && peaks.isShifted(fit, run))
                .ifPresent(days -> effects.add((days > 0 ? "delays the peak by " : "brings the peak forward by ")
                        + Phrases.plural((int) Math.round(Math.abs(days)), "day")));
        return effects.isEmpty() ? "changes the curves as the report shows" : Phrases.and(effects);
    }

    private static String averts(Finding.Quantity averted, String count) {
        String signal = FindingLabels.averted(count).orElseThrow();
        if (averted.value() == 0 && Double.isNaN(averted.lower())) {
            return "averts no " + signal;
        }
        double sign = averted.value() < 0 ? -1 : 1;
        double one = sign * averted.lower();
        double other = sign * averted.upper();
        return (sign < 0 ? "adds " : "averts ") + Phrases.readable(sign * averted.value()) + " " + signal
                + (Double.isNaN(one + other)
                        ? ""
                        : " (95% interval " + Phrases.readable(Math.min(one, other)) + " to "
                                + Phrases.readable(Math.max(one, other)) + ")");
    }

    private String range(Forecast fit, List<String> names) {
        String count = counts(fit).stream().findFirst().orElse("");
        List<String> ordered = names.stream()
                .filter(name -> quantity(outcome(fit, name), count).isPresent())
                .sorted(Comparator.comparingDouble(name ->
                        quantity(outcome(fit, name), count).orElseThrow().value()))
                .toList();
        return ordered.isEmpty()
                ? "was run at " + names.size() + " values"
                : Stream.of(ordered.get(0), ordered.get(ordered.size() - 1))
                        .distinct()
                        .map(name -> averts(quantity(outcome(fit, name), count).orElseThrow(), count) + " at "
                                + labels.sweep(name).map(Sweep::label).orElse(name))
                        .collect(Collectors.joining(", and "));
    }

    private static Optional<Finding.Quantity> quantity(Forecast run, String name) {
        return run.findings().get(name) instanceof Finding.Quantity quantity && Double.isFinite(quantity.value())
                ? Optional.of(quantity)
                : Optional.empty();
    }

    /**
     * Returns the findings that count what is averted, the target's first. Other signals' single groups are left to the
     * report, since a few of them would pass for all.
     */
    private List<String> counts(Forecast fit) {
        String target = study.question().target() + "_averted";
        return fit.whatIfs().values().stream()
                .flatMap(run -> run.findings().keySet().stream())
                .distinct()
                .filter(name -> FindingLabels.averted(name).isPresent() && (name.equals(target) || !name.contains("[")))
                .sorted(Comparator.comparing(name -> !name.equals(target)))
                .limit(MOST_COUNTS)
                .toList();
    }

    private Passage table(Forecast fit, Peaks peaks) {
        List<String> columns = Stream.concat(counts(fit).stream(), Stream.of(Peaks.SHIFT, "peak_change"))
                .filter(name -> fit.whatIfs().values().stream()
                        .anyMatch(run -> run.findings().containsKey(name)))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("What-if"), columns.stream().map(FindingLabels::label))
                .toList());
        for (String name : Sweep.thinned(List.copyOf(fit.whatIfs().keySet()), MOST_ROWS)) {
            rows.add(Stream.concat(Stream.of(name), columns.stream().map(column -> quantity(outcome(fit, name), column)
                            .map(found -> peaks.value(column, found, fit, outcome(fit, name)))
                            .orElse("-")))
                    .toList());
        }
        return new Passage.Grid(rows);
    }
}
