/**
 * The training stack, on PyTorch. A {@link dev.caucus.demo.nn.Network} is made of layers whose
 * tensors live in one {@link dev.caucus.demo.nn.Parameters}. A command brings its own loop: draw a
 * batch, call {@code Torch.backward} and {@code Parameters.update}, and write a checkpoint now and
 * then.
 */
@NullMarked
package dev.caucus.demo.nn;

import org.jspecify.annotations.NullMarked;
