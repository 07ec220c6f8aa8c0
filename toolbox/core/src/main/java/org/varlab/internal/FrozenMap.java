package org.varlab.internal;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An ordered map that never changes, so that many results can share one without a copy. */
public final class FrozenMap<V> extends AbstractMap<String, V> {
  private final Map<String, V> entries;

  private FrozenMap(Map<String, V> entries) {
    this.entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  public static <V> Map<String, V> copyOf(Map<String, V> map) {
    return map instanceof FrozenMap<V> ? map : new FrozenMap<>(map);
  }

  @Override
  public Set<Entry<String, V>> entrySet() {
    return entries.entrySet();
  }

  @Override
  public @Nullable V get(Object key) {
    return entries.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return entries.containsKey(key);
  }
}
