package org.epiloom.engine.score;

import java.util.List;
import java.util.Optional;

/**
 * How far the first model of a leaderboard is ahead, and how surely.
 *
 * @param margins one for each other ranked model, in the leaderboard's order
 * @param origins the number of origins that the lead rests on
 * @param fewestOrigins how many origins an interval needs
 */
public record Lead(String model, List<Margin> margins, int origins, int fewestOrigins) {
    /**
     * The lead over one model.
     *
     * @param ratio the leader's deciding figure over this model's
     */
    public record Margin(String model, double ratio, Optional<Leaderboard.Interval> interval) {}
}
