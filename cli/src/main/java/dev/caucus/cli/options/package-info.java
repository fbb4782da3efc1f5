/** What the commands share: their options and the progress bar. Each command has a subpackage. */
@NullMarked
package dev.caucus.cli.options;

import org.jspecify.annotations.NullMarked;
