package org.epiloom.models.auto.simulation;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;

/**
 * The regions and weeks of one simulation.
 *
 * @param firstWeek the weeks from the new year to the end of its first week
 * @param winter the time of year, in weeks, at which its seasonal diseases spread best
 * @param apartness 1 for the regions of one country, and more for places that have less in common
 */
record World(List<Site> sites, int weeks, double firstWeek, double apartness, double winter) {
    static final double YEAR = 365.25 / 7;

    private static final LocalDate NEW_YEAR = LocalDate.of(2001, 1, 1);

    /**
     * A region. Those that lie near each other move alike.
     *
     * @param people its population, relative to the usual one
     * @param size its reports, relative to the usual region's
     */
    record Site(double east, double north, double people, double size) {}

    static World draw(RandomDraws draws, int regions, int weeks) {
        double spreadOfPeople = draws.uniform(0.4, 1.2);
        double spreadPerHead = draws.uniform(0.15, 0.6);
        List<Site> sites = Stream.generate(() -> draws.factor(spreadOfPeople))
                .limit(regions)
                .map(people -> new Site(draws.normal(1), draws.normal(1), people, people * draws.factor(spreadPerHead)))
                .toList();
        return new World(
                sites,
                weeks,
                draws.uniform(0, YEAR),
                draws.chance(0.2) ? draws.logUniform(1, 4) : 1,
                drawWinter(draws));
    }

    /** Most data is from the northern temperate zone. The rest is from the southern one, or has its season at any time. */
    private static double drawWinter(RandomDraws draws) {
        if (draws.chance(0.65)) {
            return 0;
        }
        return draws.chance(0.4) ? YEAR / 2 : draws.uniform(0, YEAR);
    }

    /** Returns the last day of a period. The years are of no matter. */
    LocalDate date(Period period, int index) {
        LocalDate firstDay = NEW_YEAR.plusDays(Math.round(7 * firstWeek) - 6);
        LocalDate first =
                switch (period) {
                    case DAY -> firstDay;
                    case WEEK -> firstDay.plusDays(6);
                    case MONTH -> firstDay.plusDays(15);
                };
        return period.plus(first, index);
    }

    /** Returns what the holidays add to the log of contacts: families meet, and then schools are shut. */
    double holidayContacts(int week) {
        return 0.5 * bell(season(week) + 0.9, 0.7) - bell(season(week) - 0.9, 1);
    }

    int regions() {
        return sites.size();
    }

    /** Returns a week's time of year, from -26 to 26. */
    double season(int week) {
        double weeks = firstWeek + week;
        return weeks - YEAR * Math.rint(weeks / YEAR);
    }

    /** Returns a bell curve of height 1. */
    static double bell(double distance, double sd) {
        return Math.exp(-distance * distance / (2 * sd * sd));
    }
}
