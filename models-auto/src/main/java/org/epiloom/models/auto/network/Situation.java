package org.epiloom.models.auto.network;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.epiloom.api.data.History;
import org.epiloom.models.auto.network.LogPanel.Place;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Step;
import org.jspecify.annotations.Nullable;

/** A history at its origin, as the network's inputs. Training and forecasting both read them here. */
public final class Situation {
    private static final InputList<Situation> SHARED = new InputList<Situation>()
            .include("target", SharedInputs.INPUTS, s -> s.target)
            .add("time of year, sine", s -> Math.sin(2 * Math.PI * s.season / Step.WEEK.perYear()))
            .add("time of year, cosine", s -> Math.cos(2 * Math.PI * s.season / Step.WEEK.perYear()))
            .each(
                    "weeks after the new year",
                    (s, week) -> 2 * Math.max(0, 1 - Math.abs(s.season - week)),
                    -4,
                    -3,
                    -2,
                    -1,
                    0,
                    1,
                    2,
                    3)
            .include("days of all regions", DayInputs.SHARED, s -> s.isDaily() ? s.target : null)
            .include("leader overall", LeaderInputs.SHARED, s -> s.leader);

    private static final InputList<Local> OPTIONAL = new InputList<Local>()
            .include("days", DayInputs.OWN, Local::days)
            .include("leader", LeaderInputs.OWN, Local::pair);

    /** The inputs' names, in their order. */
    public static final List<String> NAMES = names();

    private final LogPanel target;
    /** The weeks from the nearest new year to the origin. */
    private final double season;

    private final RegionInputs regional;
    private final @Nullable LeaderInputs leader;
    private final float[] shared = new float[NAMES.size()];

    private record Local(@Nullable DayInputs days, LeaderInputs.@Nullable Pair pair) {}

    private Situation(LocalDate origin, LogPanel target, RegionInputs regional, @Nullable LeaderInputs leader) {
        this.target = target;
        int days = origin.getDayOfYear() - 1;
        season = (days > origin.lengthOfYear() / 2 ? days - origin.lengthOfYear() : days) / 7.0;
        this.regional = regional;
        this.leader = leader;
        SHARED.read(this, shared, 0);
    }

    /**
     * The network reads one other signal at a time. Returns a situation for each of the few that the target has
     * followed most closely, or else one without any.
     */
    public static List<Situation> of(History history, CleanedSignal target, List<CleanedSignal> others, int most) {
        LogPanel panel = new LogPanel(target);
        RegionInputs regional = new RegionInputs(panel, history.regions());
        List<Situation> led = others.stream()
                .map(other -> new LeaderInputs(panel, new LogPanel(other)))
                .filter(LeaderInputs::isUsable)
                .sorted(Comparator.comparingDouble(leader -> -leader.foresight()))
                .limit(most)
                .map(leader -> new Situation(history.origin(), panel, regional, leader))
                .toList();
        return led.isEmpty() ? List.of(new Situation(history.origin(), panel, regional, null)) : led;
    }

    /** Returns whether a region has any usable report. The other methods need one. */
    public boolean hasReported(int region) {
        return target.place(region) != null;
    }

    public float[] inputs(int region) {
        Place place = place(region);
        float[] values = shared.clone();
        Local local = new Local(
                isDaily() ? new DayInputs(target, place) : null, leader == null ? null : leader.beside(place));
        OPTIONAL.read(local, values, SHARED.size());
        regional.read(place, values, SHARED.size() + OPTIONAL.size());
        return values;
    }

    /** Returns a later week's amount as the network gives it: as a change on the log scale. */
    public double change(int region, double amount) {
        return Math.log(amount + place(region).series().offset()) - anchor(region);
    }

    /** The inverse of {@link #change}. */
    public double amount(int region, double change) {
        return Math.max(
                0, Math.exp(anchor(region) + change) - place(region).series().offset());
    }

    /** Returns the quantile for a change. Where reports are whole numbers, less than a half is none. */
    double quantile(int region, double change) {
        double amount = amount(region, change);
        return target.signal().areWhole() && amount < 0.5 ? 0 : amount;
    }

    /** Returns the last week's amount, as reported or filled in. */
    public double latest(int region) {
        LogSeries series = place(region).series();
        return series.amount(0) - series.offset();
    }

    /** Returns a region's present level against its mean. */
    public double activity(int region) {
        Place place = place(region);
        return Math.exp(place.series().level()) / (place.mean() + place.series().offset());
    }

    /** The next days are so close to the last that no mean of several weeks would do to start from. */
    private double anchor(int region) {
        LogSeries series = place(region).series();
        return isDaily() ? series.log(0) : series.level();
    }

    private boolean isDaily() {
        return target.signal().areDaily();
    }

    private Place place(int region) {
        return Objects.requireNonNull(target.place(region));
    }

    private static List<String> names() {
        List<String> names = new ArrayList<>(SHARED.names());
        names.addAll(OPTIONAL.names());
        names.addAll(RegionInputs.names());
        return List.copyOf(names);
    }
}
