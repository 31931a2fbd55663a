package org.epiloom.models.auto.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.models.auto.simulation.Publication.Numbers;

/** One invented epidemic in some regions, with all that was published of it. Histories are cut from it at any origin. */
public final class SimulatedEpidemic {
    public static final String TARGET = "target";
    public static final String OTHER = "other";

    private static final double SHARE_MONTHLY = 0.09;
    private static final double SHARE_WITH_OTHER_SIGNAL = 0.4;
    private static final double CHANCE_OF_BLUNDER = 0.012;

    /** A revision is this share as large for each week of a report's age. */
    private static final double SETTLING = 0.35;

    private static final int REVISED_WEEKS = 3;

    private final RandomDraws draws;
    private final Epidemic epidemic;
    private final Period period;
    private final World world;
    private final Signal target;
    private final List<Signal> signals = new ArrayList<>();
    private final boolean hasPopulations;
    /** How far the latest report is from its final value, on the log scale. */
    private final double revision;

    private final double shareLate;
    /** The target in all regions, for each period. */
    private final double[] totals;

    private record Signal(String name, Publication publication, List<Numbers> regions) {}

    public SimulatedEpidemic(RandomDraws draws) {
        this.draws = draws;
        epidemic = Epidemic.draw(draws);
        period = drawPeriod();
        world = World.draw(draws, drawRegions(), drawWeeks());
        hasPopulations = draws.chance(0.75);
        double[][] incidence = epidemic.incidence(draws, world);
        boolean hasOther = draws.chance(SHARE_WITH_OTHER_SIGNAL);
        double delay = hasOther && draws.chance(epidemic.isNew() || epidemic.isWaveless() ? 0.7 : 0.2)
                ? draws.uniform(1.5, 4)
                : draws.uniform(0, draws.chance(0.5) ? 1 : 3.5);
        double weeklyCount = drawWeeklyCount();
        double background = drawBackground();
        target = report(TARGET, incidence, delay, weeklyCount, background, 1);
        signals.add(target);
        if (hasOther) {
            double otherDelay =
                    draws.chance(0.15) ? delay + draws.uniform(0, 2) : delay * draws.uniform(0, delay > 1.5 ? 0.4 : 1);
            double otherCount = weeklyCount * draws.logUniform(otherDelay > delay ? 0.02 : 1, 100);
            double otherBackground = draws.chance(0.2) ? draws.logUniform(0.3, 3) : background;
            signals.add(report(OTHER, withOtherIllness(incidence), otherDelay, otherCount, otherBackground, 0.7));
        }
        revision = draws.chance(0.5) ? draws.logUniform(0.02, 0.15) : 0;
        shareLate = draws.chance(0.25) ? draws.uniform(0, 0.3) : 0.005;
        totals = new double[Resampling.periods(world.weeks(), period)];
        for (Numbers region : target.regions()) {
            Arrays.setAll(totals, i -> totals[i] + (region.published()[i] > 0 ? region.published()[i] : 0));
        }
    }

    public int regions() {
        return world.regions();
    }

    /** Returns the index of a period to forecast from. In a new epidemic the first weeks come up most often. */
    public int drawOrigin() {
        int last = totals.length - 1 - 4 * period.perWeek();
        if (!epidemic.isNew()) {
            return draws.integer((int) (0.3 * last), last);
        }
        int first = Math.min(last, firstReport() + (period == Period.DAY ? 4 : 1));
        double power = epidemic.isOutbreak() ? 2.5 : 1.2;
        return first + (int) ((last - first) * Math.pow(draws.uniform(0, 1), power));
    }

    /** Returns the last three weeks' reports in all regions against their mean up to an origin. */
    public double activity(int origin) {
        int recent = Math.max(0, origin + 1 - 3 * period.perWeek());
        return (Arrays.stream(totals, recent, origin + 1).average().orElse(0) + 1e-9)
                / (Arrays.stream(totals, 0, origin + 1).average().orElse(0) + 1e-9);
    }

    /** Returns what was known at an origin: often not from the beginning, and with the latest reports late or unrevised. */
    public History knownAt(int origin) {
        int start = drawStart(origin);
        double commonRevision = draws.normal(0.5 * revision);
        int commonSilence = draws.chance(0.03) ? draws.integer(1, period.perWeek()) : 0;
        List<Region> regions = new ArrayList<>();
        for (int region = 0; region < world.regions(); region++) {
            Map<String, Series> series = new HashMap<>();
            for (Signal signal : signals) {
                double[] published =
                        Arrays.copyOfRange(signal.regions().get(region).published(), start, origin + 1);
                if (revision > 0) {
                    unrevise(published, commonRevision + revision * draws.heavyTailed());
                }
                if (draws.chance(world.regions() == 1 ? 3 * CHANCE_OF_BLUNDER : CHANCE_OF_BLUNDER)) {
                    addBlunder(published);
                }
                int silence = draws.chance(shareLate) ? drawSilence() : commonSilence;
                Arrays.fill(published, Math.max(0, published.length - silence), published.length, Double.NaN);
                series.put(signal.name(), signal.publication().series(published));
            }
            OptionalDouble people = hasPopulations
                    ? OptionalDouble.of(1e6 * world.sites().get(region).people())
                    : OptionalDouble.empty();
            regions.add(new Region(Integer.toString(region), people, series));
        }
        return History.of(period, world.date(period, start), world.date(period, origin), regions);
    }

    /** Returns whether a region had begun to report by an origin. Before that, its zeros foretell nothing. */
    public boolean hasBegun(int region, int origin) {
        return origin >= target.regions().get(region).start();
    }

    /** Returns the target in the week or month that ends in a period, or a level at its end. It is NaN where unknown. */
    public double outcome(int region, int end) {
        double[] outcomes = target.regions().get(region).outcomes();
        int periods = target.publication().areLevels() ? 1 : period.perWeek();
        if (end >= outcomes.length || end + 1 < periods) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = end + 1 - periods; i <= end; i++) {
            sum += outcomes[i];
        }
        return sum >= 0 ? sum : Double.NaN;
    }

    private Period drawPeriod() {
        if (draws.chance(
                epidemic.isOutbreak() ? 0.6 : epidemic == Epidemic.PANDEMIC || epidemic.isWaveless() ? 0.3 : 0.1)) {
            return Period.DAY;
        }
        return !epidemic.isOutbreak() && draws.chance(SHARE_MONTHLY) ? Period.MONTH : Period.WEEK;
    }

    private int drawRegions() {
        if (draws.chance(period == Period.WEEK && !epidemic.isOutbreak() ? 0.2 : 0.45)) {
            return 1;
        }
        return (int)
                (draws.chance(0.15) ? draws.logUniform(2, 8) : draws.logUniform(8, period == Period.WEEK ? 60 : 40));
    }

    private int drawWeeks() {
        if (epidemic == Epidemic.WANING_OUTBREAK) {
            return draws.integer(9, 18);
        }
        if (epidemic.isNew()) {
            return epidemic.isOutbreak() ? draws.integer(18, 40) : draws.integer(70, 150);
        }
        return switch (period) {
            case DAY -> draws.integer(50, 170);
            case WEEK -> draws.chance(0.5) ? draws.integer(100, 220) : draws.integer(220, 450);
            case MONTH -> draws.integer(150, 600);
        };
    }

    private double drawWeeklyCount() {
        if (epidemic.isOutbreak() && epidemic != Epidemic.OUTBREAK) {
            // Of those that are stopped early, small ones far outnumber large ones.
            return Math.min(draws.logUniform(2, 3e4), draws.logUniform(2, 3e4));
        }
        double most = epidemic == Epidemic.PANDEMIC || epidemic.isWaveless() ? 3e4 : 3000;
        return draws.chance(0.08) ? draws.logUniform(0.2, 8) : draws.logUniform(8, most);
    }

    private double drawBackground() {
        if (epidemic.isWaveless() || (epidemic.isNew() && draws.chance(0.6))) {
            return 0;
        }
        if (epidemic.isNew()) {
            return draws.logUniform(0.001, 0.03);
        }
        return draws.chance(0.3) ? draws.logUniform(0.1, 1.5) : draws.logUniform(0.005, 0.1);
    }

    private Signal report(
            String name, double[][] incidence, double delay, double weeklyCount, double background, double roughness) {
        boolean areExact = draws.chance(epidemic.isWaveless() ? 0.4 : epidemic.isOutbreak() ? 0.2 : 0.02);
        boolean isCatchingUp = epidemic == Epidemic.CHECKED_OUTBREAK && !areExact;
        // Daily data gets noise of its own when it is published.
        double weeklyRoughness = period == Period.DAY ? 0.6 * roughness : roughness;
        Surveillance surveillance =
                new Surveillance(draws, world, delay, areExact ? 0.02 : weeklyRoughness, background);
        Publication publication = new Publication(draws, world, period, draws.chance(0.75), areExact);
        double foldsMissed = isCatchingUp ? draws.uniform(0, 3) : 0;
        double weeksOfCatchingUp = draws.uniform(0.7, 2);
        List<Numbers> regions = new ArrayList<>();
        for (int region = 0; region < incidence.length; region++) {
            double[] expected = surveillance.expected(incidence[region]);
            catchUp(expected, foldsMissed * draws.factor(0.3), weeksOfCatchingUp);
            regions.add(publication.publish(
                    expected, weeklyCount * world.sites().get(region).size()));
        }
        return new Signal(name, publication, regions);
    }

    /** Most cases of a new disease are missed at first. While the tests catch up, its reports grow faster than it does. */
    private static void catchUp(double[] expected, double foldsMissed, double weeks) {
        if (foldsMissed > 0) {
            Arrays.setAll(expected, week -> expected[week] * Math.exp(-foldsMissed * Math.exp(-week / weeks)));
        }
    }

    /** The other signal may count another disease too, or have little to do with the target at all. */
    private double[][] withOtherIllness(double[][] incidence) {
        if (!draws.chance(0.25)) {
            return incidence;
        }
        double[][] mixed = (draws.chance(0.7) ? Epidemic.YEARLY_WAVES : Epidemic.WANDERING).incidence(draws, world);
        double share = draws.chance(0.3) ? 0 : draws.logUniform(0.3, 3);
        for (int region = 0; region < mixed.length; region++) {
            double[] both = mixed[region];
            double[] own = incidence[region];
            double factor =
                    share * Arrays.stream(both).sum() / Arrays.stream(own).sum();
            Arrays.setAll(both, week -> both[week] + factor * own[week]);
        }
        return mixed;
    }

    private int firstReport() {
        int first = 0;
        while (first < totals.length - 1 && totals[first] == 0) {
            first++;
        }
        return first;
    }

    private int drawStart(int origin) {
        if (period == Period.DAY && draws.chance(0.18)) {
            return Math.max(0, origin + 1 - draws.integer(5, 28));
        }
        if (draws.chance(epidemic.isNew() ? 0.15 : 0.3)) {
            int periods = (int) (period.perWeek() * draws.logUniform(draws.chance(0.3) ? 1 : 5, 150));
            return Math.max(0, origin + 1 - (draws.chance(0.02) ? 1 : periods));
        }
        return epidemic.isNew() && draws.chance(0.6) ? Math.min(origin, firstReport()) : 0;
    }

    /** One of the latest reports is far off, and will be put right only later. */
    private void addBlunder(double[] published) {
        int age = draws.chance(0.6) ? 0 : draws.integer(1, 2);
        double factor = draws.chance(0.55) ? draws.logUniform(4, 100) : draws.chance(0.6) ? 0 : draws.uniform(-1, 0.2);
        if (age + 3 < published.length) {
            int i = published.length - 1 - age;
            published[i] = scaled(published[i], factor);
        }
    }

    /** Keeps a whole number whole. */
    private static double scaled(double report, double factor) {
        return report == Math.rint(report) ? Math.rint(report * factor) : report * factor;
    }

    private int drawSilence() {
        int most = draws.chance(0.75) ? 1 : draws.chance(0.7) ? 2 : 12;
        return draws.integer(1, most * period.perWeek());
    }

    private void unrevise(double[] published, double error) {
        for (int age = 0; age < Math.min(published.length, REVISED_WEEKS * period.perWeek()); age++) {
            // Days settle sooner than the weeks that they add up to.
            double weeks = period == Period.DAY ? age / 3.0 : age;
            int i = published.length - 1 - age;
            published[i] = scaled(published[i], Math.exp(Math.max(-1, Math.min(1, error)) * Math.pow(SETTLING, weeks)));
        }
    }
}
