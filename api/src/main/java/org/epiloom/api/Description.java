package org.epiloom.api;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.option.Option;

/** What a plugin says of itself. Validation, {@code describe}, the JSON Schema and the reference all come from it. */
public final class Description {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final String id;
    private final String summary;
    private final String details;
    private final String citation;
    private final List<Option<?>> options;
    private final List<Parameter> parameters;
    private final List<String> needs;
    private final List<String> emits;
    private final List<Figure> figures;

    private Description(Builder builder) {
        id = builder.id;
        summary = builder.summary;
        details = builder.details;
        citation = builder.citation;
        options = List.copyOf(builder.options);
        parameters = List.copyOf(builder.parameters);
        needs = List.copyOf(builder.needs);
        emits = List.copyOf(builder.emits);
        figures = List.copyOf(builder.figures);
    }

    /** Starts a description from an id such as {@code my-model} and a summary of one sentence. */
    public static Builder of(String id, String summary) {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException(
                    "'" + id + "' is no plugin id: use lower-case letters, digits and hyphens, as in my-model");
        }
        return new Builder(id, summary);
    }

    /** Returns the word by which scenarios choose the plugin. */
    public String id() {
        return id;
    }

    /** Returns what the plugin does, in a sentence. */
    public String summary() {
        return summary;
    }

    /** Returns any further explanation as plain text, or an empty string. */
    public String details() {
        return details;
    }

    /** Returns the work to cite, or an empty string. */
    public String citation() {
        return citation;
    }

    /** Returns the options that a scenario may set. */
    public List<Option<?>> options() {
        return options;
    }

    /** Returns a model's parameters, in the order in which it receives their values. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the signals without which a model is skipped in a region. */
    public List<String> needs() {
        return needs;
    }

    /** Returns the signals that a model predicts. None means that it forecasts whichever is the target. */
    public List<String> emits() {
        return emits;
    }

    /** Returns the figures that the report draws from a model's curves. */
    public List<Figure> figures() {
        return figures;
    }

    /** Collects a description. Each method sets or extends the property of the same name. */
    public static final class Builder {
        private final String id;
        private final String summary;
        private String details = "";
        private String citation = "";
        private final List<Option<?>> options = new ArrayList<>();
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<String> needs = new ArrayList<>();
        private final List<String> emits = new ArrayList<>();
        private final List<Figure> figures = new ArrayList<>();

        private Builder(String id, String summary) {
            this.id = id;
            this.summary = summary;
        }

        /** Sets the further explanation. */
        public Builder details(String text) {
            details = text.strip();
            return this;
        }

        /** Sets the work to cite. */
        public Builder citation(String text) {
            citation = text;
            return this;
        }

        /** Adds options. */
        public Builder options(Option<?>... added) {
            options.addAll(List.of(added));
            return this;
        }

        /** Adds parameters. */
        public Builder parameters(Parameter... added) {
            parameters.addAll(List.of(added));
            return this;
        }

        /** Adds signals that the model needs. */
        public Builder needs(String... signals) {
            needs.addAll(List.of(signals));
            return this;
        }

        /** Adds signals that the model predicts. */
        public Builder emits(String... signals) {
            emits.addAll(List.of(signals));
            return this;
        }

        /** Adds a figure. */
        public Builder figure(Figure figure) {
            figures.add(figure);
            return this;
        }

        /** Returns the description. */
        public Description build() {
            return new Description(this);
        }
    }
}
