package org.epiloom.data.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/**
 * Tells apart the parts of a sum, such as age groups, so that a revision of one leaves the others standing. A part is
 * named by columns that the source does not otherwise use.
 */
final class Parts {
    private final int[] spareColumns;
    private final Map<String, String> spellings = new HashMap<>();
    private final List<List<String>> cellsByRecord = new ArrayList<>();

    Parts(Source source, Header header) {
        Set<Integer> used = source.valueColumns().stream().map(header::column).collect(Collectors.toSet());
        spareColumns = IntStream.range(0, header.row().size())
                .filter(column -> !used.contains(column))
                .toArray();
    }

    /** Takes the row of the next record. */
    void add(Row row) {
        cellsByRecord.add(Arrays.stream(spareColumns)
                .mapToObj(column -> spellings.computeIfAbsent(row.text(column), text -> text))
                .toList());
    }

    void clear() {
        cellsByRecord.clear();
    }

    /**
     * Returns a region's batches, each with the rows of earlier revisions that it leaves in force.
     *
     * @param batches sorted by date and then by revision
     * @param refusal is given a revision whose rows cannot be matched with those before it
     */
    List<Batch> inForce(List<Batch> batches, Function<Batch, InvalidInputException> refusal) {
        Batch fullest = Batch.fullest(batches);
        List<Integer> columns = IntStream.range(0, spareColumns.length).boxed().toList();
        List<Integer> words = columns.stream()
                .filter(column -> !NumberColumn.isNumber(
                        cellsByRecord.get(fullest.first()).get(column)))
                .toList();
        // Words name parts more often than numbers do, and a small count can pass for a code.
        for (List<Integer> candidates : fullest.size() == 1 ? List.<List<Integer>>of() : List.of(words, columns)) {
            List<Integer> naming = candidates.stream()
                    .filter(column -> listsAll(fullest, batches, List.of(column)))
                    .toList();
            if (listsAll(fullest, batches, naming)
                    && batches.stream().allMatch(batch -> names(batch, naming).size() == batch.size())) {
                return carryForward(batches, naming);
            }
        }
        for (int i = 1; i < batches.size(); i++) {
            Batch before = batches.get(i - 1);
            Batch batch = batches.get(i);
            // Where no revision has two rows, a word that changes may as well name another part as describe the same
            // one.
            boolean doubtful = fullest.size() == 1 && !names(before, words).equals(names(batch, words));
            if (before.day() == batch.day() && (doubtful || batch.size() < fullest.size())) {
                throw refusal.apply(batch);
            }
        }
        return batches;
    }

    /** A column of parts has all its values in the fullest batch, as a column of counts or remarks seldom does. */
    private boolean listsAll(Batch fullest, List<Batch> batches, List<Integer> columns) {
        Set<List<String>> listed = names(fullest, columns);
        return batches.stream().allMatch(batch -> listed.containsAll(names(batch, columns)));
    }

    private List<Batch> carryForward(List<Batch> batches, List<Integer> naming) {
        List<Batch> whole = new ArrayList<>();
        Map<List<String>, Integer> newest = new LinkedHashMap<>();
        for (Batch batch : batches) {
            if (!whole.isEmpty() && whole.get(whole.size() - 1).day() != batch.day()) {
                newest.clear();
            }
            batch.records().forEach(record -> newest.put(name(record, naming), record));
            whole.add(new Batch(batch.day(), batch.revisionDay(), List.copyOf(newest.values())));
        }
        return whole;
    }

    private Set<List<String>> names(Batch batch, List<Integer> columns) {
        return batch.records().stream().map(record -> name(record, columns)).collect(Collectors.toSet());
    }

    private List<String> name(int record, List<Integer> columns) {
        return columns.stream().map(cellsByRecord.get(record)::get).toList();
    }
}
