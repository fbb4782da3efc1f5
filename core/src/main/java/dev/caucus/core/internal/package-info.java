/** What the modules share. Nothing in or below this package is supported API. */
@NullMarked
package dev.caucus.core.internal;

import org.jspecify.annotations.NullMarked;
