package org.epiloom.numerics.fitter;

import java.util.Arrays;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** A scan of a regular grid, followed by ever finer steps about its best point. */
final class Grid {
    private static final int MOST_POINTS = 100;
    private static final double FINEST_SPACING = 1e-13;

    private Grid() {}

    static Plugin<Fitter> plugin() {
        return MultiStart.plugin(
                Description.of(
                                "grid",
                                "The RLIM paper's search: tries evenly spaced values, and then refines the best.")
                        .details("""
                                The grid passes through the start, with up to 100 values of each parameter, and takes \
                                at most half of the budget. It suits one to three parameters. `max_evaluations` is the \
                                paper's Omax, and `tolerance` takes the place of its Te as a share of the loss.""")
                        .citation(
                                "Yu et al. (2021), Nonlinear Dynamics 106, algorithm 1. doi:10.1007/s11071-021-06520-1"),
                20_000,
                1e-9,
                (landscape, tolerance, random) -> {
                    int points = (int) Math.pow(landscape.budget() / 2.0, 1.0 / landscape.dimension());
                    points = Math.max(1, Math.min(points, MOST_POINTS));
                    scan(landscape, landscape.best(), 0, points);
                    refine(landscape, 0.5 / points, tolerance);
                });
    }

    /** Visits every grid point that agrees with the given one on the axes before this. */
    private static void scan(UnitCubeObjective landscape, double[] point, int axis, int points) {
        if (axis == point.length) {
            landscape.loss(point);
            return;
        }
        double through = point[axis];
        for (int i = 0; i < points; i++) {
            double share = through + (double) i / points;
            point[axis] = share > 1 ? share - 1 : share;
            scan(landscape, point, axis + 1, points);
        }
        point[axis] = through;
    }

    private static void refine(UnitCubeObjective landscape, double widest, double tolerance) {
        double spacing = widest;
        while (spacing > FINEST_SPACING) {
            double[] centre = landscape.best();
            double loss = landscape.bestLoss();
            double worst = tryNeighbours(landscape, spacing);
            if (landscape.bestLoss() < loss) {
                followValley(landscape, centre, spacing);
            } else if (worst - loss <= tolerance * loss) {
                return;
            } else {
                spacing /= 2;
            }
        }
    }

    /** Steps both ways along each axis from the best point so far, and returns the highest loss that it met. */
    private static double tryNeighbours(UnitCubeObjective landscape, double spacing) {
        double worst = 0;
        for (int axis = 0; axis < landscape.dimension(); axis++) {
            double[] point = landscape.best();
            double middle = point[axis];
            for (int side = -1; side <= 1; side += 2) {
                point[axis] = UnitCubeObjective.inside(middle + side * spacing);
                worst = Math.max(worst, landscape.loss(point));
            }
        }
        return worst;
    }

    /** Goes on in the direction of the last gain for as long as that pays, since axis steps crawl in a slanted valley. */
    private static void followValley(UnitCubeObjective landscape, double[] from, double spacing) {
        double before;
        do {
            before = landscape.bestLoss();
            double[] ahead = landscape.best();
            Arrays.setAll(ahead, i -> UnitCubeObjective.inside(2 * ahead[i] - from[i]));
            landscape.loss(ahead);
            tryNeighbours(landscape, spacing);
        } while (landscape.bestLoss() < before);
    }
}
