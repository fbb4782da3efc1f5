package dev.caucus.memory.examples;

/** What Dark Experience Replay keeps: an input, the logits of the time, and the task. */
public record Experience(byte[] pixels, float[] logits, int task) {}
