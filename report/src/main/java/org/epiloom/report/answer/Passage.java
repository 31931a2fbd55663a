package org.epiloom.report.answer;

import java.util.List;

/** A piece of an answer, in plain text. */
public sealed interface Passage {
    /** Sentences, and how much they stand out. */
    record Sentences(Weight weight, String text) implements Passage {}

    /** Figures. The first row holds the headings, and the first column names the rows. */
    record Grid(List<List<String>> rows) implements Passage {}

    /** What sentences are for. */
    enum Weight {
        HEADLINE,
        DETAIL,
        CAUTION
    }

    static Passage headline(String text) {
        return new Sentences(Weight.HEADLINE, text);
    }

    static Passage detail(String text) {
        return new Sentences(Weight.DETAIL, text);
    }

    static Passage caution(String text) {
        return new Sentences(Weight.CAUTION, text);
    }
}
