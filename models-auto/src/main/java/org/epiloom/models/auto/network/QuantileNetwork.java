package org.epiloom.models.auto.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.epiloom.models.auto.weekly.Outlook;

/** Perceptrons that were trained alike, and whose quantiles are averaged. */
public record QuantileNetwork(List<Perceptron> perceptrons) {
    /** Reads the weights only once a forecast needs them. */
    private static final class Shipped {
        private static final QuantileNetwork NETWORK = read();

        private static QuantileNetwork read() {
            try (InputStream in = QuantileNetwork.class.getResourceAsStream("weights.bin")) {
                return new QuantileNetwork(WeightsFile.read(Objects.requireNonNull(in, "weights.bin is missing")));
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
    }

    public static QuantileNetwork shipped() {
        return Shipped.NETWORK;
    }

    /** Returns the outlook of a region that has reported, averaged over some views of one history. */
    public Outlook outlook(List<Situation> situations, int region, List<Double> levels) {
        double[][] changes = changes(situations, region);
        Situation now = situations.get(0);
        double[] leads = Outputs.LEADS.stream().mapToDouble(Double::doubleValue).toArray();
        double[] probits = levels.stream().mapToDouble(Outputs::probit).toArray();
        Outlook outlook = new Outlook(Math.log1p(now.latest(region)), leads, probits.length);
        for (int lead = 0; lead < leads.length; lead++) {
            double[] quantiles = changes[lead];
            double median = Math.log1p(now.quantile(region, Outputs.interpolate(quantiles, 0)));
            double[] distances = new double[probits.length];
            Arrays.setAll(
                    distances,
                    i -> Math.log1p(now.quantile(region, Outputs.interpolate(quantiles, probits[i]))) - median);
            outlook.set(leads[lead], median, distances);
        }
        return outlook;
    }

    private double[][] changes(List<Situation> situations, int region) {
        double[][] means = new double[Outputs.LEADS.size()][Outputs.LEVELS.size()];
        for (Situation situation : situations) {
            float[] inputs = situation.inputs(region);
            for (Perceptron perceptron : perceptrons) {
                float[] outputs = perceptron.apply(inputs);
                for (int lead = 0; lead < means.length; lead++) {
                    double[] quantiles = Outputs.quantiles(outputs, lead);
                    for (int level = 0; level < quantiles.length; level++) {
                        means[lead][level] += quantiles[level] / (situations.size() * perceptrons.size());
                    }
                }
            }
        }
        return means;
    }
}
