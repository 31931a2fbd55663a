package org.epiloom.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.report.wording.FindingLabels;
import org.epiloom.report.wording.Sweep;

/**
 * Writes a fit's posterior as a page can hold it: a histogram beside the prior, thinned traces, the pairs that trade off,
 * and any profiles. Draws are written as thousandths of their range, which keeps a narrow posterior's detail.
 */
final class Posteriors {
    private static final int BINS = 48;
    private static final int MOST_CHAINS = 8;
    private static final int TRACE_POINTS = 600;
    private static final int PAIR_POINTS = 400;

    /** A correlation from so many draws is within about 0.02 of that from all. */
    private static final int RANKED_POINTS = 2000;

    /** Histograms and traces of all fits together, at about 3,000 bytes each. */
    private static final int MOST_IN_ALL = 600;

    private static final int MOST_OF_ONE_FIT = 24;
    private static final int MOST_PAIRED = 100;
    private static final double LEAST_CORRELATION = 0.5;

    private final Json json;
    private final int room;

    /** Takes every fit that will be written, which share the room. */
    Posteriors(List<Forecast> fits, Json json) {
        this.json = json;
        long sampled = fits.stream().filter(fit -> !fit.drawNames().isEmpty()).count();
        room = (int) Math.max(2, Math.min(MOST_OF_ONE_FIT, MOST_IN_ALL / Math.max(1, sampled)));
    }

    /** One quantity's draws: by chain, and the finite ones in order. */
    private record Marginal(String name, List<double[]> chains, double[] sorted) {
        static Marginal of(Forecast fit, String name) {
            List<double[]> chains = List.of(fit.draws(name));
            return new Marginal(
                    name,
                    chains,
                    chains.stream()
                            .flatMapToDouble(Arrays::stream)
                            .filter(Double::isFinite)
                            .sorted()
                            .toArray());
        }

        boolean varies() {
            return sorted.length > 1 && quantile(0) < quantile(1);
        }

        double quantile(double level) {
            return sorted[(int) Math.round(level * (sorted.length - 1))];
        }

        double[] thousandths(double[] draws) {
            return Arrays.stream(draws)
                    .map(draw -> Math.rint(1000 * (draw - quantile(0)) / (quantile(1) - quantile(0))))
                    .toArray();
        }

        double[] pooled(int count) {
            return thinned(chains.stream().flatMapToDouble(Arrays::stream).toArray(), count);
        }
    }

    private record TradeOff(Marginal x, Marginal y, double correlation) {}

    /** Returns a finding such as {@code r_hat[beta]}, or NaN. */
    static double diagnostic(Forecast fit, String kind, String name) {
        return fit.findings().get(kind + "[" + name + "]") instanceof Finding.Quantity quantity
                ? quantity.value()
                : Double.NaN;
    }

    void write(ConfiguredModel model, Forecast fit) {
        List<Marginal> all = fit.drawNames().stream()
                .map(name -> Marginal.of(fit, name))
                .filter(Marginal::varies)
                .toList();
        Set<String> parameters =
                fit.estimates().stream().map(Estimate::parameter).collect(Collectors.toSet());
        // Where not all can be shown, those whose chains disagree most are.
        Set<String> shown = all.stream()
                .map(Marginal::name)
                .sorted(Comparator.comparingDouble(
                        name -> diagnostic(fit, "r_hat", name) > 1.01 ? -diagnostic(fit, "r_hat", name) : 0))
                .limit(room)
                .collect(Collectors.toSet());
        json.key("omittedPosteriors").number(all.size() - shown.size());
        json.key("posteriors")
                .objects(
                        all.stream()
                                .filter(marginal -> shown.contains(marginal.name()))
                                .toList(),
                        marginal -> {
                            name(marginal.name(), parameters);
                            json.key("rHat").number(diagnostic(fit, "r_hat", marginal.name()));
                            histogram(marginal, prior(model, fit, marginal));
                            traces(marginal);
                        });
        json.key("pairs")
                .objects(
                        tradeOffs(all.stream()
                                .filter(marginal -> parameters.contains(marginal.name()))
                                .limit(MOST_PAIRED)
                                .toList()),
                        pair -> {
                            json.key("correlation").number(pair.correlation());
                            json.key("axes").objects(List.of(pair.x(), pair.y()), axis -> {
                                range(axis)
                                        .key("name")
                                        .text(axis.name())
                                        .key("draws")
                                        .numbers(axis.thousandths(axis.pooled(PAIR_POINTS)));
                            });
                        });
        json.key("profiles")
                .objects(
                        fit.profiles().entrySet().stream()
                                .limit(MOST_OF_ONE_FIT)
                                .toList(),
                        profile -> {
                            name(profile.getKey(), parameters);
                            List<Double> values = profile.getValue().values();
                            json.key("points")
                                    .list(
                                            Sweep.thinned(
                                                    IntStream.range(0, values.size())
                                                            .filter(i -> Double.isFinite(values.get(i)))
                                                            .boxed()
                                                            .toList(),
                                                    BINS),
                                            i -> json.object(() -> json.key("at")
                                                    .exact(values.get(i))
                                                    .key("height")
                                                    .number(profile.getValue()
                                                            .logLikelihoods()
                                                            .get(i))));
                        });
    }

    private void name(String name, Set<String> parameters) {
        json.key("name")
                .text(name)
                .key("label")
                .text(parameters.contains(name) ? FindingLabels.parameter(name) : FindingLabels.label(name));
    }

    /** A parameter that is fitted for each region has its plain name in that region's results. */
    private static Optional<PriorDistribution> prior(ConfiguredModel model, Forecast fit, Marginal marginal) {
        return model.specification().parameters().stream()
                .filter(parameter -> List.of(marginal.name(), marginal.name() + "[" + fit.region() + "]")
                        .contains(parameter.name()))
                .findFirst()
                .flatMap(parameter -> PriorDistribution.of(parameter, marginal.quantile(0), marginal.quantile(1)));
    }

    /** The axis reaches out toward the bulk of the prior, but the posterior keeps at least a third of it. */
    private void histogram(Marginal marginal, Optional<PriorDistribution> prior) {
        boolean isSpike = marginal.quantile(0.002) == marginal.quantile(0.998);
        double low = marginal.quantile(isSpike ? 0 : 0.002);
        double high = marginal.quantile(isSpike ? 1 : 0.998);
        double from = prior.map(belief -> Math.max(2 * low - high, Math.min(low, belief.quantile(0.025))))
                .orElse(low);
        double to = prior.map(belief -> Math.min(2 * high - low, Math.max(high, belief.quantile(0.975))))
                .orElse(high);
        double width = (to - from) / BINS;
        double[] shares = new double[BINS];
        for (double draw : marginal.sorted()) {
            if (draw >= from && draw <= to) {
                shares[Math.min(BINS - 1, (int) ((draw - from) / width))] += 1.0 / marginal.sorted().length;
            }
        }
        json.key("from").exact(from).key("to").exact(to).key("shares").numbers(shares);
        json.key("interval").list(List.of(0.025, 0.975), level -> json.exact(marginal.quantile(level)));
        prior.ifPresent(belief -> json.key("prior")
                .numbers(IntStream.range(0, BINS)
                        .mapToDouble(bin -> belief.mass(from + bin * width, from + (bin + 1) * width))
                        .toArray())
                .key("priorInterval")
                .numbers(belief.quantile(0.025), belief.quantile(0.975)));
    }

    private void traces(Marginal marginal) {
        List<double[]> chains = marginal.chains()
                .subList(0, Math.min(MOST_CHAINS, marginal.chains().size()));
        range(marginal)
                .key("chainCount")
                .number(marginal.chains().size())
                .key("chains")
                .objects(chains, chain -> json.key("length")
                        .number(chain.length)
                        .key("draws")
                        .numbers(marginal.thousandths(thinned(chain, TRACE_POINTS / chains.size()))));
    }

    private Json range(Marginal marginal) {
        return json.key("least").exact(marginal.quantile(0)).key("most").exact(marginal.quantile(1));
    }

    /** Returns the pairs with the strongest rank correlations. */
    private List<TradeOff> tradeOffs(List<Marginal> parameters) {
        NaturalRanking ranking = new NaturalRanking(NaNStrategy.MAXIMAL);
        List<double[]> ranks = parameters.stream()
                .map(marginal -> ranking.rank(marginal.pooled(RANKED_POINTS)))
                .toList();
        List<TradeOff> pairs = new ArrayList<>();
        for (int i = 0; i < ranks.size(); i++) {
            for (int j = i + 1; j < ranks.size(); j++) {
                if (ranks.get(i).length == ranks.get(j).length) {
                    pairs.add(new TradeOff(
                            parameters.get(i),
                            parameters.get(j),
                            new PearsonsCorrelation().correlation(ranks.get(i), ranks.get(j))));
                }
            }
        }
        return pairs.stream()
                .filter(pair -> Math.abs(pair.correlation()) >= LEAST_CORRELATION)
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())))
                .limit(Math.max(1, room / 4))
                .toList();
    }

    private static double[] thinned(double[] values, int most) {
        int count = Math.min(most, values.length);
        return IntStream.range(0, count)
                .mapToDouble(i -> values[(int) ((long) i * values.length / count)])
                .toArray();
    }
}
