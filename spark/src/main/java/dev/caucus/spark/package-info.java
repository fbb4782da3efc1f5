/** Selection by class on Apache Spark, with the rows that one machine would give. */
@NullMarked
package dev.caucus.spark;

import org.jspecify.annotations.NullMarked;
