package org.epiloom.models.standard.hub;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Map;

/** A few numbers by whole-number keys, in two sorted arrays. A season of a hub has tens of millions of them. */
final class KeyedNumbers {
    private int[] keys = new int[4];
    private double[] numbers = new double[4];
    private int size;

    /** Adds a number unless its key has one, and returns the key's number. */
    double putIfAbsent(int key, double number) {
        int found = Arrays.binarySearch(keys, 0, size, key);
        if (found >= 0) {
            return numbers[found];
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        int place = -found - 1;
        System.arraycopy(keys, place, keys, place + 1, size - place);
        System.arraycopy(numbers, place, numbers, place + 1, size - place);
        keys[place] = key;
        numbers[place] = number;
        size++;
        return number;
    }

    /** Returns a key's number, or NaN. */
    double get(int key) {
        int found = Arrays.binarySearch(keys, 0, size, key);
        return found < 0 ? Double.NaN : numbers[found];
    }

    /** Returns the numbers in the order of their keys. */
    double[] numbers() {
        return Arrays.copyOf(numbers, size);
    }

    boolean hasKeysOf(KeyedNumbers other) {
        return Arrays.equals(keys, 0, size, other.keys, 0, other.size);
    }

    /** Gives up spare room, and shares its keys with others that have the same. Nothing may be added afterwards. */
    void compact(Map<IntBuffer, int[]> shared) {
        keys = shared.computeIfAbsent(IntBuffer.wrap(Arrays.copyOf(keys, size)), IntBuffer::array);
        numbers = numbers();
    }
}
