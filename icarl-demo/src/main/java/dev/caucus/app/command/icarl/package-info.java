/** {@code caucus icarl}: class-incremental learning with an elected memory. */
@NullMarked
package dev.caucus.app.command.icarl;

import org.jspecify.annotations.NullMarked;
