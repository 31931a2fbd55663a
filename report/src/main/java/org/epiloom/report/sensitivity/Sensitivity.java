package org.epiloom.report.sensitivity;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;

/**
 * How one outcome of a simulation depends on the parameters that were drawn from their priors.
 *
 * @param whatIf the what-if whose outcome it is, or empty text for the unchanged run
 * @param draws how many draws had the outcome
 * @param coefficients one for each parameter, the strongest first
 */
public record Sensitivity(String whatIf, String outcome, int draws, List<Coefficient> coefficients) {
    private static final double Z_975 = 1.959964;

    /** An outcome that varies by a smaller share than this has only rounding errors to rank. */
    private static final double LEAST_VARIATION = 1e-9;

    /** The draws needed beyond one for each parameter. */
    private static final int SPARE_DRAWS = 10;

    /** A partial rank correlation coefficient, with its 95% interval. */
    public record Coefficient(String parameter, double value, double lower, double upper) {
        /** Fisher's transformation is about normal, and each other parameter costs it one draw. */
        static Coefficient of(String parameter, double value, int draws, int parameters) {
            double reach = Z_975 / Math.sqrt(draws - 3.0 - (parameters - 1));
            double z = FastMath.atanh(value);
            return new Coefficient(parameter, value, Math.tanh(z - reach), Math.tanh(z + reach));
        }

        public boolean isClear() {
            return lower > 0 || upper < 0;
        }
    }

    /** Returns whether a run has draws that are independent of each other, as a posterior's are not. */
    public static boolean isIn(Study study, Forecast run) {
        return study.question().isSimulation() && !parameters(run).isEmpty();
    }

    /** Returns one for each outcome of the unchanged run that varies. Each is worked out only when it is reached. */
    public static Stream<Sensitivity> ofUnchanged(Study study, Forecast run) {
        if (!isIn(study, run)) {
            return Stream.empty();
        }
        Inputs inputs = new Inputs(run);
        return outcomes(study, run)
                .filter(name -> !inputs.names.contains(name))
                .flatMap(name -> inputs.explain("", name, run));
    }

    /** Returns one for each effect of each what-if that varies. */
    public static Stream<Sensitivity> ofWhatIfs(Study study, Forecast run) {
        if (!isIn(study, run)) {
            return Stream.empty();
        }
        Inputs inputs = new Inputs(run);
        return run.whatIfs().entrySet().stream().flatMap(whatIf -> outcomes(study, whatIf.getValue())
                .filter(name -> !run.findings().containsKey(name))
                .flatMap(name -> inputs.explain(whatIf.getKey(), name, whatIf.getValue())));
    }

    /** Counts come first, the target's before other signals', and single groups' last. */
    private static Stream<String> outcomes(Study study, Forecast run) {
        return run.drawNames().stream()
                .sorted(Comparator.comparing((String name) -> name.contains("["))
                        .thenComparing(name -> !name.endsWith("_averted") && !name.endsWith("_total"))
                        .thenComparing(name -> !name.startsWith(study.question().target() + "_")));
    }

    private static List<String> parameters(Forecast run) {
        return run.estimates().stream()
                .map(Estimate::parameter)
                .filter(run.drawNames()::contains)
                .toList();
    }

    /** The parameters' draws, which are ranked once for all the outcomes that every draw has. */
    private static final class Inputs {
        private final List<String> names;
        private final List<double[]> values;
        private final Supplier<PartialRankCorrelation> ofAll;

        Inputs(Forecast run) {
            names = parameters(run);
            List<double[]> drawn =
                    names.stream().map(name -> run.draws(name)[0]).toList();
            values = drawn;
            ofAll = Suppliers.memoize(() -> new PartialRankCorrelation(drawn));
        }

        Stream<Sensitivity> explain(String whatIf, String outcome, Forecast run) {
            double[] all = run.draws(outcome)[0];
            int[] known = IntStream.range(0, all.length)
                    .filter(draw -> Double.isFinite(all[draw]))
                    .toArray();
            double[] found = picked(all, known);
            DoubleSummaryStatistics range = Arrays.stream(found).summaryStatistics();
            if (known.length < names.size() + SPARE_DRAWS
                    || range.getMax() - range.getMin() <= LEAST_VARIATION * Math.abs(range.getMax())) {
                return Stream.empty();
            }
            PartialRankCorrelation correlation = known.length == all.length
                    ? ofAll.get()
                    : new PartialRankCorrelation(
                            values.stream().map(input -> picked(input, known)).toList());
            double[] partial = correlation.of(found);
            return Stream.of(new Sensitivity(
                    whatIf,
                    outcome,
                    known.length,
                    IntStream.range(0, partial.length)
                            .mapToObj(i -> Coefficient.of(names.get(i), partial[i], known.length, partial.length))
                            .sorted(Comparator.comparingDouble(coefficient -> -Math.abs(coefficient.value())))
                            .toList()));
        }

        private static double[] picked(double[] values, int[] indices) {
            return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
        }
    }
}
