package dev.caucus.data.training;

/** An image, laid out as {@link ImageShape} says, and the index of its class. */
public record Image(byte[] pixels, int label) {}
