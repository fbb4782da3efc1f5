/** {@code caucus labels}, which shows the labels that look wrong. */
@NullMarked
package dev.caucus.cli.labels;

import org.jspecify.annotations.NullMarked;
