/**
 * The search for ballots in steps that a cluster can run, and all of core's internals that Spark's
 * module computes with. It is not supported API.
 *
 * <p>{@link SearchPlan} says which rows are compared, {@link PartitionSearch} finds the nearest
 * enemies among some of them, and {@link SearchPlan#collect} makes a class's ballots of those.
 */
@NullMarked
package dev.caucus.core.internal.distributed;

import org.jspecify.annotations.NullMarked;
