package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Carries a value by Java's serialization even where Spark uses Kryo, which cannot write records.
 */
@DefaultSerializer(JavaSerializer.class)
record JavaSerialized<T>(T value) implements Serializable {}
