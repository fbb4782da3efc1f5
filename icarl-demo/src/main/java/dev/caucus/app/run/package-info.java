/** What every layer may use: run folders, atomic files and user errors. */
@NullMarked
package dev.caucus.app.run;

import org.jspecify.annotations.NullMarked;
