package dev.caucus.memory.internal.plan;

import dev.caucus.core.Selector;
import dev.caucus.memory.Budget;
import dev.caucus.memory.Sample;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The edits that one commit is to make.
 *
 * @param freshElectorate whether the samples replace their classes' voters, and do not join them
 * @param rebuildRule the rule with which every class elects again, if any
 * @param replacements encoded values, by id
 */
public record ChangeRequest<T>(
    List<Sample<T>> samples,
    boolean freshElectorate,
    @Nullable Selector rebuildRule,
    @Nullable Budget budget,
    Set<Integer> removedClasses,
    Set<Long> removedIds,
    Map<Long, byte[]> replacements,
    Map<String, String> metadata,
    Set<String> removedKeys) {}
