package org.epiloom.models.auto.network;

import static org.epiloom.models.auto.network.InputList.flag;
import static org.epiloom.models.auto.network.InputList.squash;
import static org.epiloom.models.auto.network.InputList.within;

import org.epiloom.models.auto.network.LogPanel.Place;

/** What daily data shows within the last two weeks, after the weekdays' pattern is taken out. */
record DayInputs(LogPanel panel, Place place) {
    static final InputList<DayInputs> OWN = new InputList<DayInputs>()
            .each("day", (d, back) -> squash(5 * d.againstLastWeek(back, 1)), 0, 1, 2, 7)
            .each("three days", (d, back) -> squash(4 * d.againstLastWeek(back, 3)), 0, 2, 4, 7, 11)
            .each("growth over days", (d, days) -> squash(2 * d.weeklyGrowth(days)), 2, 3, 5)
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

    private double againstLastWeek(int back, int days) {
        double amount = amount(back, days);
        LogSeries series = place.series();
        return Double.isNaN(amount) ? 0 : Math.log(amount + series.offset()) - series.log(0);
    }
}
