package org.epiloom.data.guess;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.source.SignalNames;

/** Names a signal after its column, or else after the measure that all rows share, or else after the file. */
record SignalNamer(Profile table, GuessedKeys keys) {
    /** Returns the standard signal that a count's name speaks of. "Hospitalized cases" are none. */
    static Optional<String> standard(String name) {
        return Vocabulary.signal(name).filter(signal -> !signal.equals("cases") || !Vocabulary.LEVEL.isIn(name));
    }

    /** Returns what every row says that it measures, in a column such as "indicator". */
    List<String> sharedMeasures() {
        return table
                .columns(column -> column.holdsText()
                        && column.levels().size() == 1
                        && !Vocabulary.PLACE.isIn(column.name())
                        && Dimension.of(column) == Dimension.MEASURE)
                .stream()
                .map(column -> column.text(0))
                .toList();
    }

    String name(Column column) {
        boolean isRate = !column.isWhole() && standard(column.name()).isEmpty();
        return name(column.name(), isRate);
    }

    String name(String words) {
        return name(words, false);
    }

    /** What is no count of cases keeps its own name, so that no model takes it for one. */
    private String name(String words, boolean isRate) {
        List<String> all = Stream.concat(Stream.of(words), sharedMeasures().stream())
                .filter(Dimension::namesMeasure)
                .toList();
        Optional<String> other = all.stream()
                .filter(name -> ColumnRoles.isRate(name)
                        || (standard(name).isEmpty() && (Vocabulary.LEVEL.isIn(name) || Vocabulary.CONTEXT.isIn(name))))
                .findFirst();
        if (other.isPresent() || isRate) {
            return SignalNames.plain(other.orElse(all.isEmpty() ? words : all.get(0)));
        }
        return Stream.concat(
                        all.stream(),
                        Stream.of(Inputs.fileName(keys.all().get("file").asText())))
                .flatMap(name -> standard(name).stream())
                .findFirst()
                .or(this::onlyGiven)
                .orElse("cases");
    }

    private Optional<String> onlyGiven() {
        return keys.given().find("signals").stream()
                .flatMap(signals -> signals.asMapping().entries().stream())
                .filter(signal -> signal.value().asMapping().find("column").isEmpty())
                .map(Node.Entry::key)
                .findFirst();
    }

    /** Returns the key that reads a column. */
    Choice.Assignment assignment(Column column) {
        return Choice.Assignment.ofSignal(name(column), "column", keys.text(column.name()));
    }
}
