package org.epiloom.models.sird;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;

/** One SIR-D, of which each region gets the share that a chain gives it on each day. */
class SirdCurves implements Curves {
    // Where parameters and signals stand among the declared ones.
    private static final int H1 = 0;
    private static final int H2 = 1;
    private static final int STAY = 2;
    private static final int CASES = 0;
    private static final int RECOVERIES = 1;
    private static final int ACTIVE = 2;

    // Further curves, which only a fitted model is asked for.
    private static final int SUSCEPTIBLE = 3;
    private static final int RECOVERED = 4;
    private static final int SHARE = 5;

    private final Start start;
    private final TransitionMatrix chain;
    private final double[] firstShares;
    private final WhatIf whatIf;
    private final LocalDate firstDay;
    private final Period period;

    SirdCurves(FitContext context, TransitionMatrix chain, double[] firstShares) {
        this.chain = chain;
        this.firstShares = firstShares;
        start = Start.of(context);
        whatIf = context.whatIf();
        firstDay = context.history().date(context.history().windowStart());
        period = context.history().period();
    }

    @Override
    public final void evaluate(double[] parameters, int steps, double[][][] into) {
        solve(parameters, steps, into, false);
    }

    @Override
    public final void explain(double[] parameters, int steps, List<Forecast.Builder> forecasts) {
        double[][][] curves = new double[forecasts.size()][SHARE + 1][steps];
        solve(parameters, steps, curves, true);
        for (int region = 0; region < curves.length; region++) {
            Forecast.Builder forecast = forecasts
                    .get(region)
                    .curve("S", curves[region][SUSCEPTIBLE])
                    .curve("I", curves[region][ACTIVE])
                    .curve("R", curves[region][RECOVERED]);
            if (start.estimated()) {
                forecast.note("the data has no active cases on the first training day, so the starting I is estimated");
            }
            explainRegion(region, curves[region][SHARE], stay(parameters), forecast);
        }
    }

    /** Adds what the chain has to say of a region, which for a region fitted alone is nothing. */
    void explainRegion(int region, double[] shares, double stay, Forecast.Builder forecast) {}

    private void solve(double[] parameters, int steps, double[][][] into, boolean withCompartments) {
        Kinetics whole = new Kinetics(start);
        double[] shares = firstShares.clone();
        double[] moved = new double[shares.length];
        int day = 0;
        for (int step = 0; step < steps; step++) {
            for (double[][] curves : into) {
                curves[CASES][step] = step == 0 ? Double.NaN : 0;
                curves[RECOVERIES][step] = step == 0 ? Double.NaN : 0;
            }
            long lastDay = period == Period.MONTH
                    ? ChronoUnit.DAYS.between(firstDay, period.plus(firstDay, step))
                    : (long) step * period.days();
            while (day < lastDay) {
                day++;
                whole.advanceOneDay(parameters[H1] * factor("h1", day), parameters[H2] * factor("h2", day));
                chain.move(shares, Math.min(1, stay(parameters) * factor("stay", day)), moved);
                for (int region = 0; region < shares.length; region++) {
                    shares[region] = moved[region];
                    into[region][CASES][step] += shares[region] * whole.cases();
                    into[region][RECOVERIES][step] += shares[region] * whole.recoveries();
                }
            }
            for (int region = 0; region < shares.length; region++) {
                into[region][ACTIVE][step] = shares[region] * whole.infected();
                if (withCompartments) {
                    into[region][SUSCEPTIBLE][step] = shares[region] * whole.susceptible();
                    into[region][RECOVERED][step] = shares[region] * whole.recovered();
                    into[region][SHARE][step] = shares[region];
                }
            }
        }
    }

    private static double stay(double[] parameters) {
        return parameters.length > STAY ? parameters[STAY] : 1;
    }

    private double factor(String parameter, int day) {
        return whatIf.changes().isEmpty() ? 1 : whatIf.factor(parameter, firstDay.plusDays(day));
    }
}
