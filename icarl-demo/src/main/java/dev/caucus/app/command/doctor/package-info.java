/** The {@code doctor} command. */
@NullMarked
package dev.caucus.app.command.doctor;

import org.jspecify.annotations.NullMarked;
