package org.epiloom.models.auto.network;

import static org.epiloom.models.auto.network.InputList.squash;
import static org.epiloom.models.auto.network.InputList.within;

/** What the network is shown of any one series, be it a region's or that of all regions together. */
final class SeriesInputs {
    private static final int ALL = Integer.MAX_VALUE;

    /** Peaks this many weeks back, or more, belong to earlier waves. */
    private static final int EARLIER = 16;

    /** How the series has moved lately, and how noisy it is. */
    static final InputList<LogSeries> MOMENTUM = new InputList<LogSeries>()
            .add("last report", s -> squash(4 * (s.log(0) - s.level())))
            .each("change", (s, back) -> squash(3 * (s.log(back) - s.log(back + 1))), 0, 1, 2, 3)
            .each("report", (s, back) -> squash(s.log(back) - s.level()), 2, 3, 4, 5)
            .each("smoothed report", (s, back) -> squash(s.smooth(back) - s.level()), 6, 8, 10, 13, 17, 22)
            .each("roughness", SeriesInputs::roughness, 8, 26);

    /** Where the series stands in its wave and against earlier waves, and how fast those moved. */
    static final InputList<LogSeries> HEIGHT = new InputList<LogSeries>()
            .add("above the recent peak", s -> above(s, s.extreme(0, s.steps(20), 1)))
            .add("since the recent peak", s -> weeks(s, s.extreme(0, s.steps(20), 1)) / 10)
            .add("above the recent trough", s -> above(s, s.extreme(0, s.steps(26), -1)))
            .add("since the recent trough", s -> weeks(s, s.extreme(0, s.steps(26), -1)) / 13)
            .add("above the last wave", s -> above(s, s.extreme(s.steps(EARLIER), s.steps(68), 1)))
            .add("since the last wave", s -> weeks(s, s.extreme(s.steps(EARLIER), s.steps(68), 1)) / 34)
            .add("above the highest wave", s -> above(s, s.extreme(s.steps(EARLIER), ALL, 1)))
            .add("above the year's trough", s -> above(s, s.extreme(0, s.steps(60), -1)))
            .add("above the usual yearly peak", SeriesInputs::aboveYearlyPeaks)
            .add("above the mean", s -> squash(s.level() - s.logMean(0, ALL)))
            .add("above the year's mean", s -> squash(s.level() - s.logMean(0, s.steps(52))))
            .each("burden", (s, weeks) -> squash(s.logMean(0, s.steps(weeks)) - s.logMean(s.steps(20), ALL)), 8, 20)
            .add("fastest rise", s -> fastest(s, 1))
            .add("fastest fall", s -> fastest(s, -1));

    /** What the series did around this time in earlier years. */
    static final InputList<LogSeries> SEASON = new InputList<LogSeries>()
            .each("usual change", (s, ahead) -> squash(1.4 * usual(s, ahead, 1)), -8, -4, -2, -1, 1, 2, 3, 4, 6, 8, 12)
            .each("last year's change", (s, ahead) -> squash(1.4 * changeInYear(s, 1, ahead)), -4, 1, 2, 4, 8)
            .add("usual height", s -> squash(1.4 * overYears(s, (t, year) -> heightInYear(t, year))))
            .add("last year's height", s -> squash(1.4 * heightInYear(s, 1)))
            .add("variation", s -> 2 * Math.sqrt(Math.max(0, usual(s, 4, 2) - Math.pow(usual(s, 4, 1), 2))))
            .add("regularity", SeriesInputs::regularity);

    private static final int MOST_YEARS = 8;
    private static final double YEARLY_MEMORY = 0.85;

    private SeriesInputs() {}

    /** The log of the mean size of the second differences. */
    private static double roughness(LogSeries s, int weeks) {
        int bends = Math.max(0, Math.min(weeks, s.size() - 2));
        double sum = 0;
        for (int back = 0; back < bends; back++) {
            sum += Math.min(1.5, Math.abs(s.log(back) - 2 * s.log(back + 1) + s.log(back + 2)));
        }
        return Math.log((sum + 0.2) / (bends + 1) + 0.01) + 1.5;
    }

    private static double above(LogSeries s, int back) {
        return squash(s.level() - s.smooth(back));
    }

    private static double weeks(LogSeries s, int steps) {
        return steps * s.step().weeks();
    }

    private static double aboveYearlyPeaks(LogSeries s) {
        double sum = 0;
        int years = 0;
        for (int from = s.steps(20); from + s.steps(30) < s.size(); from += s.steps(52)) {
            sum += s.smooth(s.extreme(from, from + s.steps(52), 1));
            years++;
        }
        return years == 0 ? 0 : squash(s.level() - sum / years);
    }

    /** The largest change over four steps in the last two years, up or down. */
    private static double fastest(LogSeries s, int sign) {
        double most = 0;
        for (int back = Math.min(s.size(), s.steps(104)) - 1; back >= 0; back--) {
            most = Math.max(most, sign * (s.smooth(back) - s.smooth(back + 4)));
        }
        return squash(2 * most) - 1;
    }

    private static int yearsBack(LogSeries s, int years) {
        return (int) Math.round(years * s.step().perYear());
    }

    private static double changeInYear(LogSeries s, int year, int ahead) {
        int then = yearsBack(s, year);
        // The next few weeks are left unsmoothed, to show the dips of holidays.
        double later = ahead > 0 && ahead <= 4 ? s.log(then - ahead) : s.smooth(then - ahead);
        return then < s.size() ? within(2.5, later - s.smooth(then)) : 0;
    }

    private static double heightInYear(LogSeries s, int year) {
        int then = yearsBack(s, year);
        return then < s.size() ? within(4, s.smooth(then) - s.level()) : 0;
    }

    /** The first or second moment of earlier years' changes. */
    private static double usual(LogSeries s, int ahead, int moment) {
        return overYears(s, (t, year) -> {
            double change = changeInYear(t, year, ahead);
            return moment == 1 ? change : change * change;
        });
    }

    private static double overYears(LogSeries s, InputList.Family<LogSeries> quantity) {
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (int year = 1; year <= MOST_YEARS && yearsBack(s, year) < s.size(); year++) {
            sum += weight * quantity.at(s, year);
            weights += weight;
            weight *= YEARLY_MEMORY;
        }
        return weights == 0 ? 0 : sum / weights;
    }

    /** How well the last two years' monthly changes agreed with those of up to four years before them. */
    private static double regularity(LogSeries s) {
        int month = s.steps(4);
        int year = s.steps(52);
        Moments agreement = new Moments(0.1);
        for (int back = 0; back < 2 * year && back + year + month < s.size(); back += (month + 1) / 2) {
            double earlier = 0;
            int years = 0;
            for (int then = back + year; then + month < s.size() && years < 4; then += year) {
                earlier += s.smooth(then) - s.smooth(then + month);
                years++;
            }
            agreement.add(earlier / years, s.smooth(back) - s.smooth(back + month), 1);
        }
        return 2 * agreement.correlation();
    }
}
