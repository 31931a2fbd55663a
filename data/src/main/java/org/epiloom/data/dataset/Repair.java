package org.epiloom.data.dataset;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/**
 * One repair of a series of counts. It is given only the counts known at an origin, so it cannot carry the future
 * into a fit. Gaps stay gaps.
 *
 * @param over how many periods it reaches back; by default all, or a week for a daily mean and three for any other
 */
record Repair(String method, OptionalInt over) {
    private static final int MOST_PERIODS = 100_000;

    static Repair read(Node node) {
        Node.Mapping keys = node instanceof Node.Mapping mapping ? mapping : Node.Mapping.EMPTY.with("use", node);
        Problems problems = new Problems();
        keys.allowOnly(DataReader.REPAIR_KEYS, problems);
        problems.throwIfAny();
        return new Repair(
                keys.get("use").asChoice("repair", DataReader.REPAIRS),
                keys.find("over").stream()
                        .mapToInt(over -> over.asInteger(1, MOST_PERIODS))
                        .findFirst());
    }

    /** Repairs a sum over a gap as if its periods were alike, and gives it back as a sum. */
    Series apply(Series series, Period period) {
        ReportRates rates = new ReportRates(series);
        double[] counts = rates.throughout();
        return rates.with(
                switch (method) {
                    case "spread-corrections" -> spread(counts, i -> counts[i] < 0, period);
                    case "spread-backlogs" ->
                        spread(counts, i -> Backlog.isBacklog(rates.atReports(), rates.reportOf(i), period), period);
                    default -> trailingMean(counts, over.orElse(period == Period.DAY ? 7 : 3));
                });
    }

    /** Gives each odd count the usual value, and shares the difference among it and earlier ones by their size. */
    private double[] spread(double[] counts, IntPredicate isOdd, Period period) {
        double[] repaired = counts.clone();
        for (int odd = 0; odd < counts.length; odd++) {
            if (!isOdd.test(odd)) {
                continue;
            }
            int from = Math.max(0, odd - over.orElse(odd));
            double reported = repaired[odd];
            double earlier = Arrays.stream(repaired, from, odd)
                    .filter(count -> count > 0)
                    .sum();
            double usual = Backlog.usual(repaired, odd, period);
            if (earlier > 0) {
                // A correction larger than all that came before takes the counts to 0, and no further.
                double scale = Math.max(0, (earlier + reported) / (earlier + usual));
                repaired[odd] = usual;
                for (int i = from; i <= odd; i++) {
                    repaired[i] *= repaired[i] > 0 ? scale : 1;
                }
            }
            if (earlier + reported < 0) {
                repaired[odd] = earlier + reported;
            }
        }
        return repaired;
    }

    private static double[] trailingMean(double[] counts, int periods) {
        double[] means = counts.clone();
        for (int i = 0; i < counts.length; i++) {
            double sum = 0;
            int seen = 0;
            for (int j = Math.max(0, i - periods + 1); j <= i; j++) {
                if (!Double.isNaN(counts[j])) {
                    sum += counts[j];
                    seen++;
                }
            }
            means[i] = Double.isNaN(counts[i]) ? Double.NaN : sum / seen;
        }
        return means;
    }
}
