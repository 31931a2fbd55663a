package org.epiloom.numerics.fitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("ids")
record EveryFitterTest(String id) {
    static Stream<String> ids() {
        return Fitters.all().stream().map(plugin -> plugin.description().id());
    }

    @Test
    void followsACurvedValley() {
        assertReaches(Equations.within(-5, 5, Equations::rosenbrock, -1.2, 1), 1, 1);
    }

    @Test
    void findsTheMeanWithOneParameter() {
        assertReaches(Equations.within(0, 1, x -> new double[] {x[0] - 0.1, x[0] - 0.34672}, 0.01), 0.22336);
    }

    @Test
    void leavesAStartOnEitherBound() {
        assertReaches(Equations.within(0, 4, x -> new double[] {x[0] - 1, x[1] - 2, 1}, 0, 4), 1, 2);
    }

    @Test
    void slidesAlongABoundToTheOptimumThere() {
        Equations problem = new Equations(
                Equations::rosenbrock, Parameter.fitted("x", -1.2, -2, 0.5), Parameter.fitted("y", 1, -2, 2));
        assertReaches(problem, 0.5, 0.25);
    }

    @Test
    void crossesOrdersOfMagnitude() {
        Optimum optimum = Equations.within(1e-10, 1, x -> new double[] {Math.log(x[0] / 7.5e-8), 1}, 1e-2)
                .solve(id);
        assertThat(optimum.point()[0]).isCloseTo(7.5e-8, withinPercentage(0.1));
    }

    @Test
    void stepsBackFromWhereTheModelBreaksDown() {
        assertReaches(Equations.within(0, 10, EveryFitterTest::brokenAboveThree, 0.5), 2.9);
    }

    @Test
    void looksElsewhereWhenTheModelBreaksDownAtTheStart() {
        assertReaches(Equations.within(0, 10, EveryFitterTest::brokenAboveThree, 9), 2.9);
    }

    @Test
    void saysSoWhenTheModelBreaksDownEverywhere() {
        Optimum optimum =
                Equations.within(0, 1, x -> new double[] {Double.NaN}, 0.3).solve(id);
        assertThat(optimum.converged()).isFalse();
        assertThat(optimum.message()).contains("not finite");
        assertThat(optimum.point()).containsExactly(0.3);
    }

    @Test
    void keepsTheStartWhenNothingMatters() {
        Optimum optimum =
                Equations.within(0.1, 1, x -> new double[] {2}, 0.3, 0.7).solve(id);
        assertThat(optimum.converged()).isTrue();
        assertThat(optimum.point()).containsExactly(0.3, 0.7);
    }

    @Test
    void stopsAtItsBudgetWithTheBestSoFarAndSaysSo() {
        Equations problem = Equations.within(-5, 5, Equations::rosenbrock, -1.2, 1);
        Optimum optimum = problem.solve(id + " max_evaluations=12");
        assertThat(problem.evaluations).isEqualTo(12);
        assertThat(optimum.converged()).isFalse();
        assertThat(optimum.message()).contains("12 evaluations");
        assertThat(optimum.loss()).isLessThan(24.21).isCloseTo(problem.loss(optimum.point()), within(1e-9));
    }

    @Test
    void findsTheBetterValleyWithSeveralStartsAndRepeatsItself() {
        Equations problem = Equations.within(-3, 3, x -> new double[] {x[0] * x[0] - 4, 0.2 * (x[0] - 2)}, -2);
        Optimum optimum = problem.solve(id + " starts=8");
        assertThat(optimum.point()[0]).isCloseTo(2, within(1e-4));
        assertThat(problem.solve(id + " starts=8").point()).isEqualTo(optimum.point());
    }

    private static double[] brokenAboveThree(double[] x) {
        return new double[] {x[0] > 3 ? Double.NaN : Math.exp(x[0]) - Math.exp(2.9), 1};
    }

    private void assertReaches(Equations problem, double... expected) {
        Optimum optimum = problem.solve(id);
        assertThat(optimum.message()).isEmpty();
        assertThat(optimum.converged()).isTrue();
        assertThat(optimum.point()).containsExactly(expected, within(1e-3));
    }
}
