package org.epiloom.engine.fit;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.observation.DelayDistribution;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.observation.ReportCalendar;
import org.epiloom.engine.observation.ReportingProcess;

/** Gives a model that is any curves the reporting delays and weekdays of its loss. It knows only whole periods. */
public record ReportedCurveModel(
        CurveModel model, int ownParameters, List<String> emits, ObservationPlan plan, Optional<LocalDate> start)
        implements CurveModel {
    @Override
    public Curves curves(FitContext context) {
        FitSession session = (FitSession) context;
        Curves own = model.curves(session.on(
                        session.specification()
                                .withParameters(context.parameters().subList(0, ownParameters)),
                        context.history(),
                        context.wantsCurves())
                .under(context.whatIf()));
        ReportCalendar calendar =
                ReportCalendar.of(context.history(), context.setting().horizon(), start);
        List<ReportingProcess> processes = emits.stream()
                .map(signal -> {
                    ReportingProcess process = new ReportingProcess(
                            calendar.inPeriods(), context.setting().signals().get(signal) != Series.Kind.CURRENT);
                    process.setDelay(DelayDistribution.inPeriods(
                            plan.of(signal).lossDelay(),
                            context.setting().period().days()));
                    return process;
                })
                .toList();
        return new Curves() {
            @Override
            public void evaluate(double[] parameters, int steps, double[][][] into) {
                own.evaluate(Arrays.copyOf(parameters, ownParameters), steps, into);
                for (double[][] region : into) {
                    for (int signal = 0; signal < emits.size(); signal++) {
                        double[] curve = region[signal];
                        if (processes.get(signal).reach() > 0) {
                            processes.get(signal).apply(curve.clone(), curve, steps);
                        }
                        plan.of(emits.get(signal))
                                .weekdays()
                                .ifPresent(weekdays -> weekdays.apply(parameters, calendar, curve, steps));
                    }
                }
            }

            @Override
            public void explain(double[] parameters, int steps, List<Forecast.Builder> forecasts) {
                own.explain(Arrays.copyOf(parameters, ownParameters), steps, forecasts);
                plan.all().forEach(reports -> reports.weekdays()
                        .ifPresent(
                                weekdays -> forecasts.forEach(forecast -> weekdays.addFindings(parameters, forecast))));
            }
        };
    }

    @Override
    public boolean followsWhatIfs() {
        return model.followsWhatIfs();
    }

    @Override
    public boolean isJoint() {
        return model.isJoint();
    }

    @Override
    public boolean needsPopulation() {
        return model.needsPopulation();
    }

    @Override
    public boolean givesQuantiles() {
        return model.givesQuantiles();
    }
}
