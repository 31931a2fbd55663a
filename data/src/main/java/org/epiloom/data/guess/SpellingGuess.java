package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.Decimal;
import org.epiloom.data.dataset.DataReader;
import org.epiloom.data.guess.Choice.Answer;
import org.epiloom.data.guess.Choice.Assignment;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.engine.study.Dataset;

/**
 * Turns the reader's refusal of 1.200 or 01/02/2020 into a question, by reading the table both ways.
 *
 * @param refused a scenario that the reader refused
 */
record SpellingGuess(Profile table, GuessedKeys keys, Node.Mapping refused, Inputs inputs) {
    private static final Pattern DAY_OR_MONTH_FIRST = Pattern.compile("\\d\\d?([-/.])\\d\\d?\\1(\\d{4}|\\d\\d)");

    void askIfOpen() {
        table.columns(Column::holdsNumbers).stream()
                .flatMap(column -> column.levels().stream())
                .filter(text -> text.matches("[1-9]\\d{0,2}[.,]\\d{3}"))
                .findFirst()
                .ifPresent(text -> askIfBothRead(
                        "decimal",
                        List.of("point", "comma"),
                        "Do numbers such as " + text + " have a decimal point, or a decimal comma?",
                        (way, data) -> text + " is "
                                + GuessedKeys.number(Decimal.valueOf(way.toUpperCase(Locale.ROOT))
                                        .parse(text))));
        for (Column date : Timeline.columns(table, keys, "date")) {
            Matcher parts = DAY_OR_MONTH_FIRST.matcher(date.text(0));
            if (parts.matches()) {
                String year = parts.group(1) + "y".repeat(parts.group(2).length());
                askIfBothRead(
                        "date_format",
                        List.of("d" + parts.group(1) + "M" + year, "M" + parts.group(1) + "d" + year),
                        "Does the day come first in " + date.text(0) + ", or the month?",
                        (way, data) -> "from " + data.firstDate() + " to " + data.lastDate());
            }
        }
    }

    private void askIfBothRead(
            String key, List<String> ways, String question, BiFunction<String, Dataset, String> shown) {
        List<Answer> answers = new ArrayList<>();
        for (String way : keys.find(key).isEmpty() ? ways : List.<String>of()) {
            Assignment assignment = Assignment.ofSource(key, way);
            Problems problems = new Problems();
            Optional<Dataset> data = DataReader.read(assignment.applyTo(refused), inputs, problems);
            if (data.isPresent() && problems.errors().isEmpty()) {
                answers.add(Answer.of(way + ": " + shown.apply(way, data.get()), assignment));
            }
        }
        if (answers.size() > 1) {
            throw keys.ask(question, answers);
        }
    }
}
