package org.epiloom.engine.score;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How the models of a run compare. In a simulation every leaderboard is empty.
 *
 * @param metrics the metrics' names, in the order of every row's cells
 * @param forecast the errors of true forecasts; empty while no target has been reported
 * @param fit the errors of the last origin's curves in their training windows, which say nothing of forecasting skill
 * @param byHorizon the forecast leaderboard for each horizon that was scored, ascending
 * @param byRegion the same for each region, in the data's order
 * @param byOrigin the same for each origin, oldest first
 * @param calibration for each ranked model with quantiles, its coverage of each central interval, narrowest first
 * @param lead how far the first model of the forecast leaderboard is ahead, if any is ranked
 * @param faults for each metric whose plugin broke, the first thing that went wrong
 */
public record Standings(
        List<String> metrics,
        Leaderboard forecast,
        Leaderboard fit,
        Map<Integer, Leaderboard> byHorizon,
        Map<String, Leaderboard> byRegion,
        Map<LocalDate, Leaderboard> byOrigin,
        Map<String, List<Coverage>> calibration,
        Optional<Lead> lead,
        Map<String, String> faults) {
    /**
     * A point of a calibration plot.
     *
     * @param nominal the share of reports that the interval should hold, such as 0.95
     * @param observed the share that it held
     */
    public record Coverage(double nominal, double observed) {}
}
