package org.epiloom.numerics.kalman;

import java.util.HashMap;
import java.util.Map;

public final class Tune {
    public static final Map<String, Double> V = new HashMap<>();

    static double g(String k, double d) {
        Double v = V.get(k);
        return v == null ? d : v;
    }
}
