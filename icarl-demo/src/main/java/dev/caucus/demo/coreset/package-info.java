/** Experiment I of the paper: fresh networks learn from a few selected images of each class. */
@NullMarked
package dev.caucus.demo.coreset;

import org.jspecify.annotations.NullMarked;
