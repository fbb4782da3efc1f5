/** What the commands share: errors, options, progress and output files. */
@NullMarked
package dev.caucus.app.cli;

import org.jspecify.annotations.NullMarked;
