package org.epiloom.models.auto.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A list of named inputs of the network, and how each is read. All are scaled to be of about the size 1. */
final class InputList<T> {
    private final List<String> names = new ArrayList<>();
    private final List<Reader<T>> readers = new ArrayList<>();

    /** An input that exists for several lags or spans. */
    @FunctionalInterface
    interface Family<T> {
        double at(T subject, int steps);
    }

    @FunctionalInterface
    private interface Reader<T> {
        void read(T subject, float[] values, int start);
    }

    InputList<T> add(String name, ToDoubleFunction<T> input) {
        int place = names.size();
        names.add(name);
        readers.add((subject, values, start) -> values[start + place] = (float) input.applyAsDouble(subject));
        return this;
    }

    InputList<T> each(String name, Family<T> family, int... members) {
        for (int member : members) {
            add(name + " " + member, subject -> family.at(subject, member));
        }
        return this;
    }

    /** Adds the inputs of some part of the subject. They are 0 where it has no such part. */
    <P> InputList<T> include(String name, InputList<P> inputs, Function<T, @Nullable P> part) {
        int place = names.size();
        inputs.names.forEach(inner -> names.add(name + ": " + inner));
        readers.add((subject, values, start) -> {
            P present = part.apply(subject);
            if (present != null) {
                inputs.read(present, values, start + place);
            }
        });
        return this;
    }

    List<String> names() {
        return List.copyOf(names);
    }

    int size() {
        return names.size();
    }

    void read(T subject, float[] values, int start) {
        for (Reader<T> reader : readers) {
            reader.read(subject, values, start);
        }
    }

    /** Leaves small log ratios nearly as they are, and draws large ones in: asinh. */
    static double squash(double value) {
        return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
    }

    static double within(double limit, double value) {
        return value > limit ? limit : value < -limit ? -limit : value;
    }

    static double flag(boolean holds) {
        return holds ? 1 : 0;
    }
}
