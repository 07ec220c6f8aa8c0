package org.varlab.search;

/** Stable sorting of indices, without boxing. */
final class Order {
  private static final int SHORT = 12;

  private Order() {}

  static int[] identity(int size) {
    int[] indices = new int[size];
    for (int i = 0; i < size; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /** The indices of {@code keys}, smallest key first. */
  static int[] of(double[] keys) {
    int[] indices = identity(keys.length);
    sort(indices, 0, indices.length, keys);
    return indices;
  }

  /** Sorts a range of indices by their keys. */
  static void sort(int[] indices, int from, int to, double[] keys) {
    mergeSort(indices, from, to, keys, new int[(to - from) / 2]);
  }

  private static void mergeSort(int[] indices, int from, int to, double[] keys, int[] spare) {
    if (to - from <= SHORT) {
      insertionSort(indices, from, to, keys);
      return;
    }
    int half = (to - from) / 2;
    int right = from + half;
    mergeSort(indices, from, right, keys, spare);
    mergeSort(indices, right, to, keys, spare);
    if (keys[indices[right - 1]] <= keys[indices[right]]) {
      return;
    }
    System.arraycopy(indices, from, spare, 0, half);
    for (int left = 0, next = from; left < half; next++) {
      boolean takeRight = right < to && keys[indices[right]] < keys[spare[left]];
      indices[next] = takeRight ? indices[right++] : spare[left++];
    }
  }

  private static void insertionSort(int[] indices, int from, int to, double[] keys) {
    for (int i = from + 1; i < to; i++) {
      int index = indices[i];
      double key = keys[index];
      int place = i;
      while (place > from && keys[indices[place - 1]] > key) {
        indices[place] = indices[place - 1];
        place--;
      }
      indices[place] = index;
    }
  }
}
