package org.epiloom.numerics.integrator;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.option.Option;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Tableau;

/** The explicit Runge-Kutta methods. Each is only a tableau, which the engine compiles together with the rates. */
final class Tableaus {
    private static final Tableau EULER = new Tableau(1, List.of(List.of()), List.of(1.0), List.of());

    private static final Tableau CLASSICAL = new Tableau(
            4,
            List.of(List.of(), List.of(0.5), List.of(0.0, 0.5), List.of(0.0, 0.0, 1.0)),
            List.of(1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6),
            List.of());

    private static final Tableau DORMAND_PRINCE = new Tableau(
            5,
            List.of(
                    List.of(),
                    List.of(1.0 / 5),
                    List.of(3.0 / 40, 9.0 / 40),
                    List.of(44.0 / 45, -56.0 / 15, 32.0 / 9),
                    List.of(19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729),
                    List.of(9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656),
                    List.of(35.0 / 384, 0.0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84)),
            List.of(35.0 / 384, 0.0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84, 0.0),
            List.of(71.0 / 57600, 0.0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40));

    private Tableaus() {}

    static Plugin<Integrator> euler() {
        return fixed(
                Description.of("euler", "Euler's method: first order, with a fixed step.")
                        .details(
                                "With `step: 1` it turns a model into the daily difference equations of a spreadsheet."),
                EULER,
                0.1);
    }

    static Plugin<Integrator> classical() {
        return fixed(
                Description.of("rk4", "The classical Runge-Kutta method: fourth order, with a fixed step.")
                        .details("It does not check its error. Shorten the step for rates above about 1 per day."),
                CLASSICAL,
                0.5);
    }

    static Plugin<Integrator> dormandPrince() {
        return Plugin.of(
                Description.of("dormand-prince", "A fifth-order Runge-Kutta method that chooses its own steps.")
                        .citation("Dormand and Prince (1980), A family of embedded Runge-Kutta formulae."
                                + " Journal of Computational and Applied Mathematics 6, 19-26.")
                        .options(Tolerance.OPTION),
                options -> {
                    Tolerance tolerance = Tolerance.of(options);
                    return system ->
                            system.adaptiveRungeKutta(DORMAND_PRINCE, tolerance.relative(), tolerance.absolute());
                });
    }

    private static Plugin<Integrator> fixed(Description.Builder description, Tableau tableau, double usualStep) {
        Option<Double> step =
                Option.number("step", "The longest step, in days.", 1e-4, 1).orElse(usualStep);
        return Plugin.of(description.options(step), options -> {
            double longest = options.get(step);
            return system -> system.rungeKutta(tableau, longest);
        });
    }
}
