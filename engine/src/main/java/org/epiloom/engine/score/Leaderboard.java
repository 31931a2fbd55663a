package org.epiloom.engine.score;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The models' figures on one set of targets. A target is a region, an origin and a horizon whose value was reported.
 *
 * @param targets how many targets there are
 * @param rankedBy the name of the metric that orders the rows, if any has a value
 * @param pairwise whether the order is by pairwise skill in that metric. Averages are then on each model's own targets
 * @param rows best first, with unranked models last
 */
public record Leaderboard(long targets, Optional<String> rankedBy, boolean pairwise, List<Row> rows) {
    /**
     * One model's figures.
     *
     * @param rank from 1, and equal for equal figures; nothing if the model cannot be compared with the others
     * @param n the number of targets that every ranked model forecast, or 0 for a model that is left out. In a
     *     pairwise ranking, the number that this model forecast
     * @param missed the number of targets that this model did not forecast
     * @param skill the pairwise skill that decides the order, where no metric shows it; otherwise NaN
     * @param cells one for each metric
     */
    public record Row(String model, OptionalInt rank, long n, long missed, double skill, List<Cell> cells) {}

    /**
     * One model's figure for one metric.
     *
     * @param value the figure, or NaN where there is none
     * @param n the number of forecasts behind it; AFER, for one, leaves some out
     * @param interval for a ratio to the baseline over all origins, if there are enough of them
     */
    public record Cell(double value, long n, Optional<Interval> interval) {}

    /** A 95% interval from a block bootstrap over origins. */
    public record Interval(double lower, double upper) {}

    /** Returns whether the rows' skills must be shown for their order to be understood. */
    public boolean hasSkills() {
        return rows.stream().anyMatch(row -> !Double.isNaN(row.skill()));
    }

    public Optional<Row> row(String model) {
        return rows.stream().filter(row -> row.model().equals(model)).findFirst();
    }
}
