package org.epiloom.models.auto.simulation;

import java.util.Arrays;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.models.auto.weekly.Step;

/** How expected reports become published numbers: by chance, on some weekdays more, and with backlogs, gaps and errors. */
final class Publication {
    private static final double MOST_EXPECTED = 1e8;

    private final RandomDraws draws;
    private final World world;
    private final Period period;
    private final boolean areCounts;
    /** Above 0 for a daily level, such as beds in use: the mean stay in days. */
    private final double stay;
    /** Whether the numbers are free of counting noise, as a model's output or an estimate is. */
    private final boolean areExact;

    private final boolean areAveraged;
    private final double weekdaySwing;
    private final double shareShutAtWeekends;
    private final double dailyNoise;
    private final double chanceOfLump;
    private final double chanceOfGap;
    private final double slippage;
    private final double shareShutInSummer;
    private final double shareStartingLate;
    private final boolean areZerosBeforeStart;
    /** Above 1 where only totals are published, on some days: the mean days between them. */
    private final double daysBetweenTotals;

    /**
     * One region's numbers.
     *
     * @param published what the data shows
     * @param outcomes what a forecast should have said. For days it leaves out the mishaps, which the median day has not.
     * @param start the period in which the region began to report
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Numbers(double[] published, double[] outcomes, int start) {}

    Publication(RandomDraws draws, World world, Period period, boolean areCounts, boolean areExact) {
        this.draws = draws;
        this.world = world;
        this.period = period;
        this.areCounts = areCounts;
        this.areExact = areExact;
        boolean isDaily = period == Period.DAY;
        stay = isDaily && draws.chance(0.25) ? draws.logUniform(2, 30) : 0;
        areAveraged = isDaily && stay == 0 && draws.chance(0.12);
        weekdaySwing = isDaily && !areExact && draws.chance(0.75) ? draws.logUniform(0.05, 0.6) : 0;
        shareShutAtWeekends = weekdaySwing > 0 && stay == 0 && draws.chance(0.3) ? draws.uniform(0, 1) : 0;
        dailyNoise = isDaily && !areExact ? draws.logUniform(0.03, 0.45) : 0;
        chanceOfLump = (draws.chance(0.4) ? draws.logUniform(0.003, 0.06) : 0.002) / (isDaily ? 2 : 1);
        chanceOfGap = draws.chance(0.25) ? draws.logUniform(0.003, 0.08) : 0;
        slippage = !areExact && stay == 0 && draws.chance(0.4) ? draws.uniform(0, 0.15) : 0;
        shareShutInSummer = period == Period.WEEK && draws.chance(0.15) ? draws.uniform(0.2, 0.8) : 0;
        shareStartingLate = draws.chance(0.08) ? draws.uniform(0.5, 1) : 0.04;
        areZerosBeforeStart = draws.chance(0.5);
        daysBetweenTotals = isDaily && stay == 0 && draws.chance(0.08) ? draws.uniform(1.5, 7) : 1;
    }

    boolean areLevels() {
        return stay > 0;
    }

    /** Returns published numbers as the kind of series that the data would hold. */
    Series series(double[] published) {
        if (daysBetweenTotals == 1) {
            return areLevels() ? Series.ofLevels(published) : Series.ofCounts(published);
        }
        double[] totals = new double[published.length];
        double total = 0;
        for (int day = 0; day < totals.length; day++) {
            total += Double.isNaN(published[day]) ? 0 : published[day];
            totals[day] = day % daysBetweenTotals < 1 && !Double.isNaN(published[day]) ? total : Double.NaN;
        }
        return Series.ofTotals(totals);
    }

    /** Publishes a region's weekly expectations, of which the mean is about 1, at some mean count per week. */
    Numbers publish(double[] expected, double weeklyCount) {
        double[] counts = counts(Resampling.to(period, expected), weeklyCount);
        if (areLevels()) {
            accumulate(counts, Math.log((expected[1] + 1e-12) / (expected[0] + 1e-12)) / 7);
        }
        double[] published = withMishaps(counts);
        if (areAveraged) {
            published = weeklyMeans(published);
            counts = weeklyMeans(counts);
        }
        int start = draws.chance(shareStartingLate) ? (int) draws.uniform(0, 0.6 * published.length) : 0;
        Arrays.fill(published, 0, start, areZerosBeforeStart ? 0 : Double.NaN);
        addGaps(published);
        if (!areCounts) {
            double factor = draws.logUniform(30, 300) / weeklyCount;
            for (int i = 0; i < counts.length; i++) {
                published[i] *= factor;
                counts[i] *= factor;
            }
        }
        return new Numbers(published, period == Period.DAY && !areLevels() ? counts : published, start);
    }

    private double[] counts(double[] expected, double weeklyCount) {
        double[] weekdays = new double[7];
        Arrays.setAll(weekdays, day -> draws.factor(weekdaySwing));
        if (draws.chance(shareShutAtWeekends)) {
            int shut = draws.chance(0.2) ? 6 : draws.integer(1, 2);
            weekdays[shut] += shut;
            Arrays.fill(weekdays, 0, shut, 0);
        }
        double scale = weeklyCount * 7 / Arrays.stream(weekdays).sum();
        double ownNoise = dailyNoise * draws.factor(0.4);
        double[] counts = new double[expected.length];
        for (int i = 0; i < counts.length; i++) {
            double mean = scale * weekdays[i % 7] * expected[i];
            if (period == Period.MONTH) {
                mean *= period.days(world.date(period, i)) / Step.MONTH.days();
            } else if (ownNoise > 0) {
                mean *= Math.exp(ownNoise * Math.min(3, draws.heavyTailed()));
            }
            mean = Math.min(MOST_EXPECTED, mean);
            counts[i] = areExact ? Math.rint(mean) : draws.poisson(mean);
        }
        return counts;
    }

    /**
     * Turns arrivals into the number present, which is itself counted with some error. Those present at first arrived
     * while the first days' growth held.
     */
    private void accumulate(double[] counts, double dailyGrowth) {
        double error = areExact ? 0 : draws.logUniform(0.002, 0.06);
        double present = counts[0] * stay / Math.max(0.1, 1 + dailyGrowth * stay);
        for (int day = 0; day < counts.length; day++) {
            double leaving = areExact ? present / stay : Math.min(present, draws.poisson(present / stay));
            present += counts[day] - leaving;
            counts[day] = Math.rint(present * Math.exp(error * draws.heavyTailed()));
        }
    }

    /** Some reports slip into the next period, or are held back whole. Old cases are added in lumps, or struck off. */
    private double[] withMishaps(double[] counts) {
        double ownChance = chanceOfLump * draws.factor(1) * (areLevels() ? 0.1 : 0.6);
        double ownSlippage = slippage * draws.factor(0.7);
        double[] published = new double[counts.length];
        double held = 0;
        for (int i = 0; i < counts.length; i++) {
            double due = counts[i] + held;
            held = ownSlippage > 0 ? Math.rint(due * Math.min(0.8, Math.abs(draws.normal(ownSlippage)))) : 0;
            published[i] = due - held;
            if (draws.chance(ownChance)) {
                double mishap = draws.uniform(0, 1);
                if (mishap < 0.45) {
                    double late = Math.rint(published[i] * (draws.chance(0.45) ? 1 : draws.uniform(0.3, 0.8)));
                    published[i] -= late;
                    held += areLevels() || draws.chance(0.25) ? 0 : late;
                } else if (mishap < 0.9 || areLevels()) {
                    published[i] += Math.rint(published[i] * draws.logUniform(0.3, draws.chance(0.25) ? 40 : 3));
                } else {
                    published[i] -= Math.rint(published[i] * draws.logUniform(0.3, 5));
                }
            }
        }
        return published;
    }

    private void addGaps(double[] published) {
        if (draws.chance(0.01)) {
            int end = (int) draws.uniform(0.5 * published.length, published.length);
            Arrays.fill(published, end, published.length, 0);
        }
        boolean isShutInSummer = draws.chance(shareShutInSummer);
        for (int i = 0; i < published.length; i++) {
            if (draws.chance(chanceOfGap)
                    || (isShutInSummer && Math.abs(world.season(i - 4 - (int) world.winter())) > 17)) {
                published[i] = Double.NaN;
            }
        }
    }

    private static double[] weeklyMeans(double[] days) {
        double[] means = new double[days.length];
        for (int day = 0; day < days.length; day++) {
            int first = Math.max(0, day - 6);
            for (int earlier = first; earlier <= day; earlier++) {
                means[day] += days[earlier];
            }
            means[day] /= day + 1 - first;
        }
        return means;
    }
}
