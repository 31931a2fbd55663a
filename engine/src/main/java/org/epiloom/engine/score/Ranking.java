package org.epiloom.engine.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.score.Metric;

/**
 * The models' order on one set of targets: by their figures on the targets that all ranked models forecast, or else by
 * pairwise skill.
 */
final class Ranking {
    private final ModelSet field;
    private final List<MetricEvaluator> judges;
    private final ScoreTotals sheet;
    private final BlockBootstrap bootstrap;
    private final BitSet comparable;
    private boolean pairwise;
    private OptionalInt decider;
    private double[] badness;

    /** Ranks on the targets that all ranked models forecast. */
    Ranking(ModelSet field, List<MetricEvaluator> judges, ScoreTotals sheet, BlockBootstrap bootstrap) {
        this.field = field;
        this.judges = judges;
        this.sheet = sheet;
        this.bootstrap = bootstrap;
        comparable = sheet.comparable(field.size());
        decider = chooseDecider();
        badness = IntStream.range(0, field.size())
                .mapToDouble(model -> decider.isPresent() ? badness(decider.getAsInt(), model) : Double.NaN)
                .toArray();
    }

    /** Ranks by pairwise skill if the scenario asks for that, or if the targets that all models share are few. */
    static Ranking ofForecasts(
            ModelSet field, List<MetricEvaluator> judges, ScoreTotals sheet, BlockBootstrap bootstrap) {
        Ranking ranking = new Ranking(field, judges, sheet, bootstrap);
        for (int metric : ranking.pairwiseMetrics().toArray()) {
            if (ranking.rankPairwise(metric)) {
                break;
            }
        }
        return ranking;
    }

    /** Returns the metrics whose pairwise skill should decide, the likeliest first. */
    private IntStream pairwiseMetrics() {
        if (decider.isEmpty()) {
            return IntStream.empty();
        }
        int usual = decider.getAsInt();
        return sharesFewTargets(usual)
                ? IntStream.concat(IntStream.range(0, judges.size()).filter(this::isPairwise), IntStream.of(usual))
                : IntStream.of(0, usual).filter(this::isPairwise);
    }

    private boolean isPairwise(int metric) {
        return judges.get(metric).metric().basis() == Metric.Basis.PAIRWISE;
    }

    private boolean sharesFewTargets(int metric) {
        return 2 * common(metric, order().get(0)).count() < sheet.metric(metric).contested();
    }

    /** Returns whether it could be done, which takes a metric of errors and two models that share a target. */
    private boolean rankPairwise(int metric) {
        MetricEvaluator judge = judges.get(metric);
        PairwiseSkill pairs = sheet.metric(metric).pairwise(field.size());
        double[] logs = pairs.logs(judge::error);
        int[] compared = IntStream.range(0, logs.length).filter(pairs::compares).toArray();
        if (judge.metric().ideal().isPresent()
                || compared.length == 0
                || Arrays.stream(compared).anyMatch(model -> Double.isNaN(logs[model]))) {
            return false;
        }
        pairwise = true;
        decider = OptionalInt.of(metric);
        badness = Arrays.stream(logs).map(Math::exp).toArray();
        return true;
    }

    /** Takes the first metric that has a finite figure for the most models. One with a finite ideal, such as coverage, is a last resort. */
    private OptionalInt chooseDecider() {
        long[] rated = IntStream.range(0, judges.size())
                .mapToLong(metric -> comparable.stream()
                        .filter(model -> Double.isFinite(badness(metric, model)))
                        .count())
                .toArray();
        return IntStream.range(0, judges.size())
                .filter(metric -> rated[metric] > 0)
                .boxed()
                .sorted(Comparator.comparing((Integer metric) ->
                                judges.get(metric).metric().ideal().isPresent()
                                        && !judges.get(metric).prefersHigher())
                        .thenComparingLong(metric -> -rated[metric]))
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    private double badness(int metric, int model) {
        return judges.get(metric).badness(common(metric, model));
    }

    /**
     * Returns the totals behind a model's average: on the common targets, or in a pairwise ranking on all its own. A
     * model with no score at all for a metric, such as one without quantiles, takes no targets from the others.
     */
    Tally common(int metric, int model) {
        Tallies tallies = sheet.metric(metric);
        if (pairwise) {
            return tallies.shared(model, model);
        }
        return comparable.get(model) ? tallies.shared(model, tallies.scoredAmong(comparable)) : new Tally();
    }

    /** Returns the metric that the order rests on. */
    Optional<MetricEvaluator> decider() {
        return decider.stream().mapToObj(judges::get).findFirst();
    }

    /** Returns the ranked models, best first. */
    List<Integer> order() {
        return all().filter(model -> !Double.isNaN(badness[model])).toList();
    }

    private Stream<Integer> all() {
        return IntStream.range(0, field.size()).boxed().sorted(Comparator.comparingDouble(model -> badness[model]));
    }

    /** Returns how far the first model is ahead of each other one. */
    Optional<Lead> lead() {
        List<Integer> order = order();
        if (order.isEmpty()) {
            return Optional.empty();
        }
        int best = order.get(0);
        int metric = decider.orElseThrow();
        if (pairwise) {
            return Optional.of(bootstrap.pairwiseLead(
                    metric, best, order.subList(1, order.size()), badness, field, judges.get(metric)));
        }
        BitSet among = sheet.metric(metric).scoredAmong(comparable);
        List<Lead.Margin> margins = order.stream()
                .skip(1)
                .map(other -> new Lead.Margin(
                        field.name(other),
                        MetricEvaluator.ratio(badness[best], badness[other]),
                        bootstrap.interval(metric, best, other, among, judges.get(metric)::badness)))
                .toList();
        return Optional.of(new Lead(
                field.name(best), margins, bootstrap.sharedOrigins(metric, best, among), bootstrap.fewestOrigins()));
    }

    Leaderboard leaderboard() {
        return new Leaderboard(
                sheet.targets(),
                decider().map(MetricEvaluator::name),
                pairwise,
                sheet.targets() == 0 ? List.of() : all().map(this::row).toList());
    }

    private Leaderboard.Row row(int model) {
        int better = (int)
                Arrays.stream(badness).filter(other -> other < badness[model]).count();
        return new Leaderboard.Row(
                field.name(model),
                Double.isNaN(badness[model]) ? OptionalInt.empty() : OptionalInt.of(better + 1),
                compared(model),
                sheet.targets() - sheet.made(model),
                pairwise && !isPairwise(decider.orElseThrow()) ? badness[model] : Double.NaN,
                IntStream.range(0, judges.size())
                        .mapToObj(metric -> cell(metric, model))
                        .toList());
    }

    private long compared(int model) {
        if (pairwise) {
            return sheet.made(model);
        }
        return comparable.get(model) ? sheet.made(model, comparable) : 0;
    }

    private Leaderboard.Cell cell(int metric, int model) {
        MetricEvaluator judge = judges.get(metric);
        Tallies tallies = sheet.metric(metric);
        Metric.Basis basis = judge.metric().basis();
        boolean toBaseline = basis == Metric.Basis.BASELINE && field.baseline() >= 0;
        Tally behind = basis == Metric.Basis.OWN
                ? common(metric, model)
                : tallies.shared(model, toBaseline ? field.baseline() : model);
        return new Leaderboard.Cell(
                judge.figure(model, behind, (one, other) -> sharedRatio(tallies, one, other), field),
                behind.count(),
                toBaseline && model != field.baseline() ? againstBaseline(metric, model) : Optional.empty());
    }

    private static double sharedRatio(Tallies tallies, int model, int other) {
        Tally own = tallies.shared(model, other);
        return own.count() == 0
                ? Double.NaN
                : MetricEvaluator.ratio(own.sum(), tallies.shared(other, model).sum());
    }

    private Optional<Leaderboard.Interval> againstBaseline(int metric, int model) {
        BitSet pair = new BitSet();
        pair.set(model);
        pair.set(field.baseline());
        return bootstrap.interval(metric, model, field.baseline(), pair, Tally::sum);
    }
}
