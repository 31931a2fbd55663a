package org.epiloom.numerics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.numerics.statistics.Sample;

/** The draws of a sampler's chains, and what they say of their own soundness. Each row ends in a 1 if its step diverged. */
final class Chains {
    /** More divergent steps than this share leave a part of the posterior unexplored. */
    private static final double MOST_DIVERGENT = 0.01;

    private static final int MOST_NAMED = 6;

    private final List<Parameter> parameters;
    private final List<double[][]> rows;
    private final List<Convergence> convergence;

    Chains(List<Parameter> parameters, List<double[][]> rows) {
        this.parameters = parameters;
        this.rows = rows;
        convergence = IntStream.range(0, parameters.size())
                .mapToObj(i -> Convergence.of(column(i)))
                .toList();
    }

    static Option<Integer> count() {
        return Option.integer("chains", "How many chains to run. Each is a task of its own.", 2, 64)
                .orElse(4);
    }

    static Option<Integer> warmup(int fewest, int usual) {
        return Option.integer(
                        "warmup", "How many steps each chain takes to adapt, before any is kept.", fewest, 1_000_000)
                .orElse(usual);
    }

    static Option<Integer> draws(int usual) {
        return Option.integer("draws", "How many steps of each chain are kept.", 100, 200_000)
                .orElse(usual);
    }

    /** Returns one parameter's draws as {@code [chain][step]}. */
    double[][] column(int index) {
        return rows.stream()
                .map(chain ->
                        Arrays.stream(chain).mapToDouble(row -> row[index]).toArray())
                .toArray(double[][]::new);
    }

    Convergence convergence(int index) {
        return convergence.get(index);
    }

    /** Returns a posterior's forecast with the diagnostics. It is not ok unless the chains have converged. */
    Forecast.Builder diagnose(Forecast posterior, String advice) {
        Forecast.Builder forecast = posterior.toBuilder();
        List<String> unmixed = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            String name = parameters.get(i).name();
            forecast.finding("r_hat[" + name + "]", convergence(i).rHat())
                    .finding("ess_bulk[" + name + "]", convergence(i).bulk())
                    .finding("ess_tail[" + name + "]", convergence(i).tail());
            if (!convergence(i).isReached()) {
                unmixed.add(name);
            }
        }
        posterior.estimates().stream()
                .filter(estimate -> unmixed.contains(estimate.parameter()))
                .forEach(estimate -> forecast.estimate(new Estimate(
                        estimate.parameter(),
                        estimate.value(),
                        estimate.lower(),
                        estimate.upper(),
                        "its chains have not converged")));
        if (!unmixed.isEmpty()) {
            forecast.status(Forecast.Status.NOT_CONVERGED)
                    .note("the chains have not converged for "
                            + unmixed.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                            + (unmixed.size() > MOST_NAMED ? " and " + (unmixed.size() - MOST_NAMED) + " more" : "")
                            + ": " + advice
                            + (convergence.stream().anyMatch(one -> one.rHat() > 1.5)
                                    ? ". They lie far apart, so there may be several modes: narrow the bounds to one"
                                    : ""));
        }
        return forecast;
    }

    /** Adds the number of divergent steps, and says where they happened. */
    void addDivergences(Forecast.Builder forecast) {
        List<double[]> all = rows.stream().flatMap(Arrays::stream).toList();
        List<double[]> divergent =
                all.stream().filter(row -> row[parameters.size()] > 0).toList();
        forecast.finding("divergences", divergent.size());
        if (divergent.isEmpty()) {
            return;
        }
        double[] ranks = IntStream.range(0, parameters.size())
                .mapToDouble(i -> {
                    double middle = new Sample(divergent.stream()
                                    .mapToDouble(row -> row[i])
                                    .toArray())
                            .quantile(0.5);
                    return (double) all.stream().filter(row -> row[i] < middle).count() / all.size() - 0.5;
                })
                .toArray();
        int most = IntStream.range(0, ranks.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(ranks[i])))
                .orElseThrow();
        boolean many = divergent.size() > MOST_DIVERGENT * all.size();
        forecast.note(divergent.size() + " of " + all.size()
                + " steps diverged: they met a bend in the posterior too sharp to follow, or a place where the model breaks down"
                + (Math.abs(ranks[most]) > 0.25
                        ? ", mostly where " + parameters.get(most).name() + " is " + (ranks[most] > 0 ? "high" : "low")
                        : "")
                + (many
                        ? ". The intervals may miss that part. Raise acceptance to 0.95, or narrow the priors or the bounds"
                        : ". So few do little harm"));
        if (many) {
            forecast.status(Forecast.Status.NOT_CONVERGED);
        }
    }
}
