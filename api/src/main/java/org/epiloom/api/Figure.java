package org.epiloom.api;

import java.util.List;

/**
 * A figure that the report draws from a model's curves.
 *
 * @param title the heading
 * @param unit the label of the values
 * @param shape how the series are laid out
 * @param series the names of the curves; any that a forecast lacks is left out
 */
public record Figure(String title, String unit, Shape shape, List<String> series) {
    /** Copies the list. */
    public Figure {
        series = List.copyOf(series);
    }

    /** How a figure is laid out. */
    public enum Shape {
        /** One region's series as lines over time, with their bands. */
        LINES,
        /** The first series for all regions at once, as a heat map of region by date. */
        REGIONS
    }
}
