/** What the experiments train on: small images in memory, from CIFAR, a folder or the jar. */
@NullMarked
package dev.caucus.data.training;

import org.jspecify.annotations.NullMarked;
