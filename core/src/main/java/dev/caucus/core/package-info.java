/** Elections among labelled points. Start with {@link dev.caucus.core.Election}. */
@NullMarked
package dev.caucus.core;

import org.jspecify.annotations.NullMarked;
