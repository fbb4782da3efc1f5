/** What the commands share: their options and the progress bar. Each command has a subpackage. */
@NullMarked
package dev.caucus.app.command;

import org.jspecify.annotations.NullMarked;
