/** {@code caucus icarl}: class-incremental learning with an elected memory. */
@NullMarked
package dev.caucus.cli.icarl;

import org.jspecify.annotations.NullMarked;
