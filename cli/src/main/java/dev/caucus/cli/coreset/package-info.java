/** {@code caucus coreset}: trains fresh networks on the few images that each method selects. */
@NullMarked
package dev.caucus.cli.coreset;

import org.jspecify.annotations.NullMarked;
