package dev.caucus.app.data.image;

/** An image, laid out as {@link ImageShape} says, and the index of its class. */
public record Image(byte[] pixels, int label) {}
