/** {@code caucus icarl}: class-incremental learning with an elected memory. */
@NullMarked
package dev.caucus.app.icarl;

import org.jspecify.annotations.NullMarked;
