package org.epiloom.numerics.fitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LevenbergMarquardtTest {
    private static final String FITTER = "levenberg-marquardt";

    /** Problems and minima from Moré, Garbow and Hillstrom (1981), Testing unconstrained optimization software. */
    static Stream<Arguments> standardProblems() {
        return Stream.of(
                standard(
                        "Freudenstein and Roth",
                        48.9842,
                        x -> new double[] {
                            -13 + x[0] + ((5 - x[1]) * x[1] - 2) * x[1], -29 + x[0] + ((x[1] + 1) * x[1] - 14) * x[1]
                        },
                        0.5,
                        -2),
                standard(
                        "Powell badly scaled",
                        0,
                        x -> new double[] {1e4 * x[0] * x[1] - 1, Math.exp(-x[0]) + Math.exp(-x[1]) - 1.0001},
                        0,
                        1),
                standard(
                        "Beale",
                        0,
                        x -> new double[] {
                            1.5 - x[0] * (1 - x[1]),
                            2.25 - x[0] * (1 - x[1] * x[1]),
                            2.625 - x[0] * (1 - Math.pow(x[1], 3))
                        },
                        1,
                        1),
                standard(
                        "Jennrich and Sampson",
                        124.362,
                        x -> terms(10, i -> 2 + 2 * i - Math.exp(i * x[0]) - Math.exp(i * x[1])),
                        0.3,
                        0.4),
                standard(
                        "Box",
                        0,
                        x -> terms(
                                10,
                                i -> Math.exp(-0.1 * i * x[0])
                                        - Math.exp(-0.1 * i * x[1])
                                        - x[2] * (Math.exp(-0.1 * i) - Math.exp(-i))),
                        0,
                        10,
                        20),
                standard(
                        "Powell singular",
                        0,
                        x -> new double[] {
                            x[0] + 10 * x[1],
                            Math.sqrt(5) * (x[2] - x[3]),
                            Math.pow(x[1] - 2 * x[2], 2),
                            Math.sqrt(10) * Math.pow(x[0] - x[3], 2)
                        },
                        3,
                        -1,
                        0,
                        1),
                standard(
                        "Wood",
                        0,
                        x -> new double[] {
                            10 * (x[1] - x[0] * x[0]),
                            1 - x[0],
                            Math.sqrt(90) * (x[3] - x[2] * x[2]),
                            1 - x[2],
                            Math.sqrt(10) * (x[1] + x[3] - 2),
                            (x[1] - x[3]) / Math.sqrt(10)
                        },
                        -3,
                        -1,
                        -3,
                        -1),
                standard(
                        "Brown and Dennis",
                        85822.2,
                        x -> terms(
                                20,
                                i -> Math.pow(x[0] + i / 5.0 * x[1] - Math.exp(i / 5.0), 2)
                                        + Math.pow(x[2] + x[3] * Math.sin(i / 5.0) - Math.cos(i / 5.0), 2)),
                        25,
                        5,
                        -5,
                        -1),
                standard("Meyer", 87.9458, LevenbergMarquardtTest::meyer, 0.02, 4000, 250));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("standardProblems")
    void reachesThePublishedMinimum(String name, Equations problem, double minimum) {
        Optimum optimum = problem.solve(FITTER);
        assertThat(optimum.converged()).isTrue();
        assertThat(optimum.loss()).isCloseTo(minimum, within(1e-9 + 1e-4 * minimum));
    }

    @Test
    void agreesWithMinpackOnANoisyCurve() {
        Equations problem = Equations.within(
                1e-3,
                1e4,
                x -> terms(
                        40,
                        t -> x[0] / (1 + Math.exp(-x[1] * (t - x[2])))
                                - 900 / (1 + Math.exp(5 - 0.3 * t))
                                - 30 * Math.sin(t * t)),
                500,
                0.1,
                10);
        double[] ours = problem.solve(FITTER).point();
        double[] theirs = problem.solve("minpack").point();
        for (int i = 0; i < ours.length; i++) {
            assertThat(ours[i]).isCloseTo(theirs[i], withinPercentage(0.01));
        }
    }

    @Test
    void takesNoDifferencesWhenOfferedAJacobian() {
        Parameter[] parameters = {Parameter.fitted("x", 3, 0.01, 10), Parameter.fitted("y", -1, -5, 5)};
        Equations plain = new Equations(Equations::rosenbrock, parameters);
        Equations exact = new Equations(Equations::rosenbrock, parameters) {
            @Override
            public boolean jacobian(double[] x, double[][] into) {
                into[0][0] = -20 * x[0];
                into[0][1] = -1;
                into[1][0] = 10;
                into[1][1] = 0;
                return true;
            }
        };
        plain.solve(FITTER);
        assertThat(exact.solve(FITTER).point()).containsExactly(new double[] {1, 1}, within(1e-8));
        assertThat(exact.evaluations).isLessThan(plain.evaluations * 2 / 3);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 0, 1, 0.3", "1e-10, 1e-10, 1, 0.3", "0, 0, 1e9, 4e6", "0.5, 0, 1, 2e-8", "10, 0, 1e9, 12"})
    void copesWithAStartAndBoundsOfTheWrongSize(double start, double lower, double upper, double truth) {
        Optimum optimum = Equations.within(lower, upper, x -> new double[] {x[0] / truth - 1, 0.1}, start)
                .solve(FITTER);
        assertThat(optimum.point()[0]).isCloseTo(truth, withinPercentage(0.1));
    }

    @Test
    void fitsSixtyParameters() {
        double[] start = new double[60];
        Arrays.fill(start, 0.01);
        Optimum optimum = Equations.within(
                        1e-4, 100, x -> terms(60, i -> Arrays.stream(x, 0, i).sum() - 2 * i), start)
                .solve(FITTER);
        assertThat(optimum.converged()).isTrue();
        assertThat(optimum.loss()).isLessThan(1e-12);
    }

    private static Arguments standard(
            String name, double minimum, Function<double[], double[]> residuals, double... start) {
        return Arguments.of(name, Equations.within(-1e4, 1e4, residuals, start), minimum);
    }

    private static double[] terms(int count, IntToDoubleFunction term) {
        return IntStream.rangeClosed(1, count).mapToDouble(term).toArray();
    }

    private static double[] meyer(double[] x) {
        double[] y = {
            34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872
        };
        return terms(16, i -> x[0] * Math.exp(x[1] / (45 + 5 * i + x[2])) - y[i - 1]);
    }
}
