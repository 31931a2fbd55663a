package org.epiloom.report.answer;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;

/** Tells a fit that has little to do with its data, as when a percentage was typed for a share. */
final class Misfit {
    private static final int FEWEST_REPORTS = 5;

    /** A right model of pure noise errs as much as a level line does, so there is a margin. */
    private static final double TIMES_THE_VARIANCE = 1.5;

    /** Reports that hardly vary make any miss large beside their variance. */
    private static final double SHARE_OF_THE_MEAN = 0.5;

    private Misfit() {}

    /** Returns whether the target's curve misses the training reports by much, and by more than their mean does. */
    static boolean isGross(Study study, String model, Forecast fit) {
        String target = study.question().target();
        double[] curve = fit.curve(target);
        if (study.question().isSimulation() || curve.length == 0) {
            return false;
        }
        Series reports = study.data().latest(fit.region()).signal(target).orElse(Series.ofCounts());
        Period period = study.data().period();
        int start = period.between(study.data().firstDate(), study.windowStart(study.model(model), study.lastOrigin()));
        int origin = period.between(study.data().firstDate(), study.lastOrigin());
        SummaryStatistics seen = new SummaryStatistics();
        double squares = 0;
        for (int index = Math.max(0, start); index <= origin && index - start < curve.length; index++) {
            double miss = curve[index - start] - reports.value(index);
            if (!Double.isNaN(miss)) {
                seen.addValue(reports.value(index));
                squares += miss * miss;
            }
        }
        double meanSquare = squares / seen.getN();
        return seen.getN() >= FEWEST_REPORTS
                && seen.getMean() > 0
                && meanSquare > TIMES_THE_VARIANCE * seen.getVariance()
                && Math.sqrt(meanSquare) > SHARE_OF_THE_MEAN * seen.getMean();
    }
}
