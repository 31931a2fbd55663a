package org.epiloom.data.guess;

import java.util.stream.Stream;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.Vocabulary;

/** What a column of labels says about a row. Where two columns say the same, the earlier kind is kept. */
enum Dimension {
    PLACE,
    /** Age, sex or another part of the people. */
    STRATUM,
    /** What was counted, such as tests or deaths. */
    MEASURE,
    UNKNOWN,
    /** A second date. */
    TIME;

    static Dimension of(Column column) {
        String name = column.name();
        if (TimeGuess.holdsTime(column)) {
            return TIME;
        }
        if (column.holdsText() && column.mostly(Dimension::namesMeasure) && !Toponyms.areMost(column.present())) {
            return MEASURE;
        }
        Levels levels = new Levels(column.present());
        if (levels.areSexes()
                || Stream.of(Vocabulary.AGE, Vocabulary.SEX, Vocabulary.GROUP).anyMatch(topic -> topic.isIn(name))) {
            return STRATUM;
        }
        if (Vocabulary.PLACE.isIn(name) && !Vocabulary.MEASURE.isIn(name)) {
            return PLACE;
        }
        if (levels.areAges()) {
            return STRATUM;
        }
        if (Vocabulary.MEASURE.isIn(name) || Vocabulary.STATUS.isIn(name)) {
            return MEASURE;
        }
        if (Toponyms.areMost(column.present())) {
            return PLACE;
        }
        // In any language, a place's name has a capital letter.
        return column.mostly(level -> level.matches("\\p{Ll}{3}[\\p{Ll} _]*")) ? MEASURE : UNKNOWN;
    }

    /** Returns whether a name speaks of what is counted or how, as no place's does. */
    static boolean namesMeasure(String name) {
        return Vocabulary.signal(name).isPresent()
                || Vocabulary.NEW.is(name)
                || Stream.of(
                                Vocabulary.CUMULATIVE,
                                Vocabulary.RATE,
                                Vocabulary.INCIDENCE,
                                Vocabulary.LEVEL,
                                Vocabulary.CONTEXT,
                                Vocabulary.QUALIFIER)
                        .anyMatch(topic -> topic.isIn(name));
    }
}
