package org.varlab.internal.structure;

import java.util.List;

/**
 * The size of the search that a problem's authors used on it, which the problem offers as
 * structure. It holds for these objectives alone, and so not under a wrapper that combines them.
 */
public record PublishedEffort(List<String> objectives, int population, int generations) {}
