package org.epiloom.engine.flow.solve;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.data.StartingState;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.InputSlot.Source;
import org.epiloom.engine.flow.compile.MemoryLayout;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.strata.Strata;
import org.epiloom.engine.observation.ReportCalendar;

/** Hands a model what lies outside it: the regions' populations and data, the calendar, and a what-if. */
public final class Forcings {
    private final Program program;
    private final Strata strata;
    private final History history;
    private final ReportCalendar calendar;
    private final WhatIf whatIf;
    private final Feed[] signals;
    private final InputSlot[] changes;
    private final InputSlot[] weekdays;

    /** The index of the period in which each day lies, from the history's first day on. */
    private final int[] periods;

    private final int firstDay;

    /** One cell of a signal, with its value for a day of each period. */
    private record Feed(String name, int cell, int lagCell, double[] values) {}

    public Forcings(Program program, History history, ReportCalendar calendar, WhatIf whatIf) {
        this.program = program;
        this.history = history;
        this.calendar = calendar;
        this.whatIf = whatIf;
        strata = program.declaration().strata();
        signals = feeds(Source.SIGNAL);
        changes = program.slots(Source.CHANGE).toArray(InputSlot[]::new);
        weekdays = program.slots(Source.WEEKDAY).toArray(InputSlot[]::new);
        firstDay = calendar.day(history.date(0));
        periods = IntStream.rangeClosed(firstDay, signals.length == 0 ? Math.max(0, firstDay) : calendar.lastDay())
                .map(day -> history.index(calendar.date(day - 1)) + 1)
                .toArray();
    }

    private Feed[] feeds(Source source) {
        return program.slots(source).stream()
                .flatMap(slot -> IntStream.range(0, slot.cells().length())
                        .mapToObj(cell -> new Feed(
                                slot.name(),
                                slot.cells().offset() + cell,
                                slot.lags().offset() + cell,
                                daily(region(slot.shape(), cell), part(slot, cell)))))
                .toArray(Feed[]::new);
    }

    private Region region(int shape, int cell) {
        return history.regions().get(strata.project(cell, shape, strata.regions()));
    }

    /** Returns the name of the data's signal that a cell of a slot reads. */
    private String part(InputSlot slot, int cell) {
        Scope scope = program.declaration().scope();
        int parts =
                (slot.source() == Source.REPORTED ? scope.reportedShape(slot.name()) : scope.signalShape(slot.name()))
                        & ~strata.regions();
        return strata.label(slot.name(), parts, strata.project(cell, slot.shape(), parts));
    }

    /** Writes all that is known before the parameters are. */
    void prepare(double[] memory) {
        MemoryLayout layout = program.layout();
        for (int region = 0; region < layout.populations.length(); region++) {
            memory[layout.populations.offset() + region] =
                    history.regions().get(region).population().orElse(Double.NaN);
        }
        memory[layout.firstDay.offset()] = (double) calendar.date(0).toEpochDay();
        boolean simulation = history.size() == 1
                && history.regions().stream()
                        .allMatch(region -> region.signals().isEmpty());
        memory[layout.origin.offset()] = simulation ? calendar.lastDay() : calendar.end(history.windowSize() - 1);
        for (InputSlot slot : program.slots(Source.REPORTED)) {
            for (int cell = 0; cell < slot.cells().length(); cell++) {
                memory[slot.cells().offset() + cell] = ReportedStart.of(
                        history,
                        region(slot.shape(), cell),
                        slot.name(),
                        part(slot, cell).substring(slot.name().length()),
                        share(slot.shape(), cell),
                        calendar.beginsAtZero());
            }
        }
        Arrays.stream(feeds(Source.FIRST_VALUE)).forEach(feed -> memory[feed.cell()] = on(feed.values(), 0));
        program.slots(Source.FIRST_CHANGE).forEach(slot -> change(slot, LocalDate.MIN, memory));
    }

    /** Sets what holds on a day, which ends at t = day, and returns whether there is any such thing. */
    boolean enter(int day, double[] memory) {
        if (signals.length + changes.length + weekdays.length == 0) {
            return false;
        }
        for (Feed signal : signals) {
            double lag = memory[signal.lagCell()];
            if (!(lag >= 0)) {
                throw new SolveException(
                        "the delay of " + signal.name() + " is " + lag + " days, and cannot be below zero");
            }
            int later = (int) Math.ceil(day - lag);
            double share = later - (day - lag);
            memory[signal.cell()] = (1 - share) * on(signal.values(), later) + share * on(signal.values(), later - 1L);
        }
        for (InputSlot slot : changes) {
            change(slot, calendar.date(day), memory);
        }
        for (InputSlot slot : weekdays) {
            memory[slot.cells().offset()] = calendar.weekday(day) + 1;
        }
        return true;
    }

    private void change(InputSlot slot, LocalDate day, double[] memory) {
        OptionalDouble value = whatIf.value(slot.name(), day);
        memory[slot.part(0).offset()] = value.isPresent() ? 1 : 0;
        memory[slot.part(1).offset()] = value.orElse(0);
        memory[slot.part(2).offset()] = whatIf.factor(slot.name(), day);
    }

    /** Returns a compartment's reported past, a value for each day back from t = 0. It is empty where there is none. */
    double[] past(int compartment) {
        Stoichiometry.Block block = program.network().block(compartment);
        int cell = compartment - block.offset();
        Region region = region(block.shape(), cell);
        String signal = program.declaration().pasts().getOrDefault(block.name(), "");
        int start = history.windowStart();
        if (block.stage() > 0 || Double.isNaN(StartingState.level(region, signal, start))) {
            return new double[0];
        }
        double share = share(block.shape(), cell);
        Series series = region.signal(signal).orElseThrow();
        double[] totals = new double[start + 1];
        double total = Double.NaN;
        int first = start;
        for (int i = 0; i <= start; i++) {
            double reported = series.kind() == Series.Kind.CUMULATIVE ? series.total(i) : series.value(i);
            if (!Double.isNaN(reported)) {
                total = series.kind() == Series.Kind.NEW && !Double.isNaN(total) ? total + reported : reported;
                first = Math.min(first, i);
            }
            totals[i] = share * Math.max(0, total);
        }
        DoubleStream.Builder past = DoubleStream.builder();
        for (int i = start; i > first; i--) {
            int days = history.period().days(history.date(i));
            for (int back = 0; back < days; back++) {
                past.add(totals[i] + (totals[i - 1] - totals[i]) * back / days);
            }
        }
        return past.add(totals[first]).build().toArray();
    }

    /** Returns a cell's starting share of its region's people. */
    private double share(int shape, int cell) {
        return strata.each(shape & ~strata.regions()).stream()
                .mapToDouble(axis -> strata.axis(axis).shares()[strata.project(cell, shape, axis)])
                .reduce(1, (a, b) -> a * b);
    }

    /** Returns a signal's levels, or its counts per day. A gap holds the last value, or the first where there is no earlier one. */
    private double[] daily(Region region, String signal) {
        Series series = region.signal(signal).orElse(Series.ofLevels(Double.NaN));
        double[] held = series.values();
        for (int i = 0; series.kind() != Series.Kind.CURRENT && i < held.length; i++) {
            int first = i - series.span(i);
            Arrays.fill(
                    held,
                    first + 1,
                    i + 1,
                    series.overSpan(i) / ChronoUnit.DAYS.between(history.date(first), history.date(i)));
        }
        double last = Arrays.stream(held)
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElse(Double.NaN);
        for (int i = 0; i < held.length; i++) {
            last = Double.isNaN(held[i]) ? last : held[i];
            held[i] = last;
        }
        return held;
    }

    private double on(double[] held, long day) {
        int index = periods[(int) Math.max(0, Math.min(periods.length - 1, day - firstDay))];
        return held[Math.max(0, Math.min(held.length - 1, index))];
    }
}
