/** Experiment II of the paper: reductions of tables, scored by cross-validation. */
@NullMarked
package dev.caucus.demo.evaluate;

import org.jspecify.annotations.NullMarked;
