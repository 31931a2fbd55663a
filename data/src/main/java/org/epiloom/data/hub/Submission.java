package org.epiloom.data.hub;

import java.util.List;
import java.util.Set;

/**
 * One round's file.
 *
 * @param name what the file's name begins with
 * @param columns the header
 * @param leftOut what the run has and the hub does not take, a phrase each
 * @param missing what the hub asks for and the file lacks, a phrase each
 */
public record Submission(String name, List<String> columns, List<Row> rows, Set<String> leftOut, Set<String> missing) {
    /**
     * One row.
     *
     * @param cells all but the last, which is the value
     */
    public record Row(List<String> cells, double value) {}
}
