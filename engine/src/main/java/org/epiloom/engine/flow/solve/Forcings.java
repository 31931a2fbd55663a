package org.epiloom.engine.flow.solve;

import java.time.LocalDate;
import java.util.Arrays;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.data.StartingState;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.InputSlot.Source;
import org.epiloom.engine.flow.compile.Program;

/** Hands a model what lies outside it: the region's population and data, the calendar, and a what-if. */
public final class Forcings {
    private final Program program;
    private final History history;
    private final WhatIf whatIf;
    private final int horizon;
    private final LocalDate firstDay;
    private final InputSlot[] signals;
    private final InputSlot[] factors;
    private final double[][] values;

    public Forcings(Program program, History history, int horizon, WhatIf whatIf) {
        this.program = program;
        this.history = history;
        this.horizon = horizon;
        this.whatIf = whatIf;
        firstDay = history.date(history.windowStart());
        signals = program.feeds(Source.SIGNAL).toArray(InputSlot[]::new);
        factors = program.feeds(Source.FACTOR).toArray(InputSlot[]::new);
        values = Arrays.stream(signals).map(feed -> held(feed.name())).toArray(double[][]::new);
    }

    /** Returns a memory that holds all that is known before the parameters are. */
    double[] memory() {
        double[] memory = new double[program.memorySize()];
        Region region = history.region();
        memory[Program.POPULATION] = region.population().orElse(Double.NaN);
        memory[Program.FIRST_DAY] = (double) firstDay.toEpochDay();
        boolean simulation = region.signals().isEmpty() && history.size() == 1;
        memory[Program.ORIGIN] = (simulation ? horizon : history.windowSize() - 1)
                * history.period().days();
        double[] shares = program.declaration().groups().shares();
        System.arraycopy(shares, 0, memory, Program.SHARES, shares.length);
        program.feeds(Source.REPORTED).forEach(feed -> memory[feed.slot()] = reported(feed.name()));
        program.feeds(Source.FIRST_VALUE).forEach(feed -> memory[feed.slot()] = on(held(feed.name()), 0));
        return memory;
    }

    /** Sets what holds on a day, which ends at t = day. */
    void enter(int day, double[] memory) {
        memory[Program.TODAY] = day - 1;
        for (int i = 0; i < signals.length; i++) {
            double lag = memory[signals[i].lagSlot()];
            if (!(lag >= 0)) {
                throw new SolveException(
                        "the delay of " + signals[i].name() + " is " + lag + " days, and cannot be below zero");
            }
            int later = (int) Math.ceil(day - lag);
            double share = later - (day - lag);
            memory[signals[i].slot()] = (1 - share) * on(values[i], later) + share * on(values[i], later - 1L);
        }
        for (InputSlot factor : factors) {
            memory[factor.slot()] = whatIf.factor(factor.name(), firstDay.plusDays(day));
        }
    }

    /** Returns a compartment's reported past, a value for each day back from t = 0. It is empty where there is none. */
    double[] past(String compartment) {
        String signal = program.declaration().pasts().getOrDefault(compartment, "");
        int start = history.windowStart();
        if (Double.isNaN(StartingState.level(history.region(), signal, start))) {
            return new double[0];
        }
        double[] totals = new double[start + 1];
        Series series = history.region().signal(signal).orElseThrow();
        double total = Double.NaN;
        int first = start;
        for (int i = 0; i <= start; i++) {
            double reported = series.kind() == Series.Kind.CUMULATIVE ? series.total(i) : series.value(i);
            if (!Double.isNaN(reported)) {
                total = series.kind() == Series.Kind.NEW && !Double.isNaN(total) ? total + reported : reported;
                first = Math.min(first, i);
            }
            totals[i] = Math.max(0, total);
        }
        int days = history.period().days();
        double[] past = new double[(start - first) * days + 1];
        Arrays.setAll(past, back -> {
            double share = (double) (back % days) / days;
            return share == 0
                    ? totals[start - back / days]
                    : (1 - share) * totals[start - back / days] + share * totals[start - back / days - 1];
        });
        return past;
    }

    private double reported(String signal) {
        StartingState start = StartingState.of(history, history.region());
        double level =
                switch (signal) {
                    case "active" -> start.active();
                    case "recoveries" -> start.recovered();
                    case "deaths" -> start.dead();
                    default -> StartingState.level(history.region(), signal, history.windowStart());
                };
        return Double.isNaN(level) ? 0 : level;
    }

    /** Returns a signal's values with each gap holding the last value, or the first where there is no earlier one. */
    private double[] held(String signal) {
        double[] held = history.region().signal(signal).map(Series::values).orElse(new double[] {Double.NaN});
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
        long index =
                history.windowStart() - Math.floorDiv(-day, history.period().days());
        return held[(int) Math.max(0, Math.min(held.length - 1, index))];
    }
}
