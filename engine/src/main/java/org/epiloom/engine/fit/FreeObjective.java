package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.solve.SolveException;
import org.jspecify.annotations.Nullable;

/** A model's residuals as a fitter sees them: over the free parameters alone, and infinite where the model breaks. */
final class FreeObjective implements Objective {
    private final List<Parameter> free;
    private final int[] slots;
    private final double[] all;
    private final Residuals residuals;
    private final double[] scratch;
    private double @Nullable [][] fullJacobian;
    private int evaluations;
    private String breakdown = "the model's curves are not finite";

    /** Takes the indices of the free parameters among all. */
    FreeObjective(List<Parameter> parameters, int[] slots, Residuals residuals) {
        this.free = Arrays.stream(slots).mapToObj(parameters::get).toList();
        this.slots = slots;
        this.all = parameters.stream().mapToDouble(Parameter::value).toArray();
        this.residuals = residuals;
        this.scratch = new double[residuals.size()];
    }

    int evaluations() {
        return evaluations;
    }

    /** Returns why the model last gave no residuals. */
    String breakdown() {
        return breakdown;
    }

    /** Returns all parameters' values for a point of the free ones, in an array that the next call reuses. */
    double[] expand(double[] point) {
        for (int i = 0; i < slots.length; i++) {
            all[slots[i]] = point[i];
        }
        return all;
    }

    @Override
    public List<Parameter> parameters() {
        return free;
    }

    @Override
    public int size() {
        return scratch.length;
    }

    @Override
    public void evaluate(double[] point, double[] into) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit was stopped");
        }
        evaluations++;
        try {
            residuals.evaluate(expand(point), into);
        } catch (SolveException broken) {
            breakdown = String.valueOf(broken.getMessage());
            Arrays.fill(into, 0, scratch.length, Double.POSITIVE_INFINITY);
        }
    }

    @Override
    public double loss(double[] point) {
        evaluate(point, scratch);
        double sum = 0;
        for (double residual : scratch) {
            sum += residual * residual;
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    @Override
    public boolean jacobian(double[] point, double[][] into) {
        try {
            return residuals instanceof PartialResiduals partial
                    ? partial.jacobian(expand(point), slots, into)
                    : wholeJacobian(point, into);
        } catch (SolveException broken) {
            return false;
        }
    }

    private boolean wholeJacobian(double[] point, double[][] into) {
        if (fullJacobian == null) {
            fullJacobian = new double[all.length][scratch.length];
        }
        if (!residuals.jacobian(expand(point), fullJacobian)) {
            return false;
        }
        for (int i = 0; i < slots.length; i++) {
            System.arraycopy(fullJacobian[slots[i]], 0, into[i], 0, scratch.length);
        }
        return true;
    }
}
