package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.SummaryText.ClassLine;
import dev.caucus.core.internal.distributed.SearchPlan.ClassAccuracy;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What one class's election did.
 *
 * @param accuracy null if it had no ballots
 */
@DefaultSerializer(JavaSerializer.class)
record ClassOutcome(
    int label,
    ClassLine line,
    int filledByHerding,
    @Nullable ClassAccuracy accuracy,
    String backend)
    implements Serializable {}
