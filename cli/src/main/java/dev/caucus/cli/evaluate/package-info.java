/** {@code caucus evaluate}: cross-validates reductions of tables, and compares them. */
@NullMarked
package dev.caucus.cli.evaluate;

import org.jspecify.annotations.NullMarked;
