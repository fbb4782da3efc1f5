package dev.caucus.embed.internal.model;

import java.util.Locale;
import java.util.stream.Stream;

/**
 * The kinds of transformer, by their {@code model_type}, and what their files call the parts of a
 * layer.
 */
@SuppressWarnings("ImmutableEnumChecker") // The names are a record of strings.
enum Architecture {
  BERT(LayerNames.BERT),
  ROBERTA(LayerNames.BERT),
  XLM_ROBERTA(LayerNames.BERT),
  DISTILBERT(
      new LayerNames(
          "transformer.layer",
          "attention.q_lin",
          "attention.k_lin",
          "attention.v_lin",
          "attention.out_lin",
          "sa_layer_norm",
          "ffn.lin1",
          "ffn.lin2",
          "output_layer_norm")),
  VIT(
      LayerNames.ofVision(
          "layernorm_before", "intermediate.dense", "output.dense", "layernorm_after")),
  DINOV2(LayerNames.ofVision("norm1", "mlp.fc1", "mlp.fc2", "norm2"));

  final LayerNames names;

  record LayerNames(
      String layer,
      String query,
      String key,
      String value,
      String output,
      String attentionNorm,
      String up,
      String down,
      String mlpNorm) {
    static final LayerNames BERT =
        new LayerNames(
            "encoder.layer",
            "attention.self.query",
            "attention.self.key",
            "attention.self.value",
            "attention.output.dense",
            "attention.output.LayerNorm",
            "intermediate.dense",
            "output.dense",
            "output.LayerNorm");

    static LayerNames ofVision(String attentionNorm, String up, String down, String mlpNorm) {
      return new LayerNames(
          "encoder.layer",
          "attention.attention.query",
          "attention.attention.key",
          "attention.attention.value",
          "attention.output.dense",
          attentionNorm,
          up,
          down,
          mlpNorm);
    }
  }

  Architecture(LayerNames names) {
    this.names = names;
  }

  /** Refuses what {@link Transformer} would compute wrongly, before any weights are downloaded. */
  static Architecture of(JsonFile config, boolean forPictures) {
    String type = config.find("model_type", String.class).orElse("unknown");
    Architecture found =
        Stream.of(values())
            .filter(each -> each.name().toLowerCase(Locale.ROOT).equals(type.replace('-', '_')))
            .findFirst()
            .orElseThrow(
                () ->
                    config
                        .files()
                        .unsupported(
                            "is of the type '"
                                + type
                                + "', and only BERT, RoBERTa, DistilBERT, DINOv2 and ViT are supported"));
    if (found.readsPictures() != forPictures) {
      throw config
          .files()
          .unsupported(forPictures ? "reads text, not pictures" : "reads pictures, not text");
    }
    if (config.element("auto_map/AutoModel").isPresent()) {
      throw config.files().unsupported("brings code of its own, which is never run");
    }
    config.requireIfSet("hidden_act", "gelu");
    config.requireIfSet("activation", "gelu");
    config.requireIfSet("position_embedding_type", "absolute");
    config.requireIfSet("is_decoder", "false");
    config.requireIfSet("use_swiglu_ffn", "false");
    config.requireIfSet("qkv_bias", "true");
    config.requireIfSet("num_channels", "3");
    return found;
  }

  boolean readsPictures() {
    return this == VIT || this == DINOV2;
  }

  /** RoBERTa numbers its positions from after its padding token. */
  int firstPosition(JsonFile config) {
    return this == ROBERTA || this == XLM_ROBERTA
        ? config.find("pad_token_id", Integer.class).orElse(1) + 1
        : 0;
  }
}
