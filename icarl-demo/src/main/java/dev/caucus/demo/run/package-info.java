/** The folder in which an experiment keeps its results, and from which it resumes. */
@NullMarked
package dev.caucus.demo.run;

import org.jspecify.annotations.NullMarked;
