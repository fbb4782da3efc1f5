/** The {@code doctor} command. */
@NullMarked
package dev.caucus.cli.doctor;

import org.jspecify.annotations.NullMarked;
