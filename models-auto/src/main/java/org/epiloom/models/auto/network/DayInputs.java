package org.epiloom.models.auto.network;

import static org.epiloom.models.auto.network.InputList.flag;
import static org.epiloom.models.auto.network.InputList.squash;
import static org.epiloom.models.auto.network.InputList.within;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.epiloom.models.auto.network.LogPanel.Place;
import org.jspecify.annotations.Nullable;

/** What daily data shows within the last two weeks, after the weekdays' pattern is taken out. */
record DayInputs(LogPanel panel, Place place) {
    /** Days that keep close to a line show a trend even when they are too few to compare two weeks. */
    private static final InputList<SimpleRegression> LINE = new InputList<SimpleRegression>()
            .add("growth", line -> squash(2 * 7 * line.getSlope()))
            .add("end", line -> squash(4 * line.getIntercept()))
            .add("closeness", line -> -Math.log(Math.sqrt(line.getMeanSquareError()) + 0.02) / 1.5);

    private static final int FEWEST_FOR_LINE = 4;

    static final InputList<DayInputs> OWN = new InputList<DayInputs>()
            .each("day", (d, back) -> squash(5 * d.againstLastWeek(back, 1)), 0, 1, 2, 7)
            .each("three days", (d, back) -> squash(4 * d.againstLastWeek(back, 3)), 0, 2, 4, 7, 11)
            .each("growth over days", (d, days) -> squash(2 * d.weeklyGrowth(days)), 2, 3, 5)
            .include("line through a week", LINE, d -> d.line(7))
            .include("line through two weeks", LINE, d -> d.line(14))
            .each("missing days", (d, days) -> flag(Double.isNaN(d.amount(0, days))), 1, 3)
            .each("younger than", (d, days) -> flag(Double.isNaN(d.amount(days - 3, 3))), 7, 10, 14)
            .add("scatter", d -> squash(4 * d.panel.signal().dailyScatter(d.place.region())));

    static final InputList<LogPanel> SHARED = new InputList<LogPanel>()
            .each("day", (panel, back) -> mean(panel, back, 1), 0, 7)
            .each("three days", (panel, back) -> mean(panel, back, 3), 0, 4, 7);

    private static double mean(LogPanel panel, int back, int days) {
        return squash(5
                * SharedInputs.mean(
                        panel, place -> within(1, new DayInputs(panel, place).againstLastWeek(back, days))));
    }

    private double amount(int back, int days) {
        return panel.signal().recentDays(place.region(), back, days);
    }

    /** From some days to as many after them, which end at the origin. */
    private double weeklyGrowth(int days) {
        double offset = place.series().offset();
        double change = Math.log((amount(0, days) + offset) / (amount(days, days) + offset));
        return Double.isNaN(change) ? 0 : change * 7 / days;
    }

    /** Returns the line through the last days' logs against the last week's, with the origin at 0, if there are enough. */
    private @Nullable SimpleRegression line(int days) {
        SimpleRegression line = new SimpleRegression();
        for (int back = 0; back < days; back++) {
            if (!Double.isNaN(amount(back, 1))) {
                line.addData(-back, againstLastWeek(back, 1));
            }
        }
        return line.getN() < FEWEST_FOR_LINE ? null : line;
    }

    private double againstLastWeek(int back, int days) {
        double amount = amount(back, days);
        LogSeries series = place.series();
        return Double.isNaN(amount) ? 0 : Math.log(amount + series.offset()) - series.log(0);
    }
}
