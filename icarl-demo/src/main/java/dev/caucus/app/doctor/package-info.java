/** The {@code doctor} command. */
@NullMarked
package dev.caucus.app.doctor;

import org.jspecify.annotations.NullMarked;
