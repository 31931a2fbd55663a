package org.epiloom.engine.flow.bytecode;

/** The operations that would need a jump. Generated code calls them, and the JIT inlines them. */
final class Conditions {
    private Conditions() {}

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    static double greater(double a, double b) {
        return a > b ? 1 : 0;
    }

    static double atLeast(double a, double b) {
        return a >= b ? 1 : 0;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    static double unequal(double a, double b) {
        return a != b ? 1 : 0;
    }

    static double choose(double condition, double a, double b) {
        return condition != 0 ? a : b;
    }
}
