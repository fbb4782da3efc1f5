"""Writes the tests' tiny models, their inputs, and the features that Python's libraries give.

It needs Transformers, Sentence Transformers and torchvision. Run it without arguments.
"""

import json
from pathlib import Path

import numpy as np
import torch
import transformers as hf
from PIL import Image, ImageDraw
from sentence_transformers import SentenceTransformer

FOLDER = Path(__file__).parents[1] / "resources"
TINY = dict(hidden_size=16, num_hidden_layers=2, num_attention_heads=2)
TEXTS = [
    "I am still waiting on my card?",
    "Where is my card?",
    "",
    " \t\n",
    "  spaces around, and\r\na second LINE  ",
    "Ça coûte 12,50 € à Zürich; cafe\u0301",
    "Где моя карта?",
    "我的卡在哪里？カード 카드",
    "أين بطاقتي؟",
    "\U0001f600 a\x00b \u200b\ufeff \U00020000",
    "[SEP] [CLS] </s> <s> =1+1 <b>",
    "x" * 300,
    "Why was I charged a fee for the transfer? " * 120,
    " " * 5000 + "late start",
]
SHAPES = [(32, 32), (224, 224), (256, 256), (640, 480), (333, 501), (1001, 37), (1, 1), (3, 90)]


def draw_pictures():
    random = np.random.default_rng(0)
    for i, size in enumerate(SHAPES):
        picture = Image.new("RGB", size, "teal")
        for _ in range(25):
            corners = [tuple(random.integers(0, size).tolist()) for _ in range(3)]
            ImageDraw.Draw(picture).polygon(corners, tuple(random.integers(0, 256, 3).tolist()))
        picture = picture.convert({1: "L", 4: "P"}.get(i, "RGB"))
        picture.save(FOLDER / "pictures" / f"{size[0]}x{size[1]}.png", optimize=True)


def save(model, name, dtype=torch.float32):
    """Every weight is random, so that one which is skipped or swapped shows."""
    for key, weight in model.named_parameters():
        scales = ("norm" in key.lower() and key.endswith("weight")) or "lambda" in key
        weight.data.normal_(1 if scales else 0, 0.3)
    model.to(dtype).save_pretrained(FOLDER / "models" / name)
    return FOLDER / "models" / name


def write_json(file, value):
    file.parent.mkdir(exist_ok=True)
    file.write_text(json.dumps(value) + "\n")


def add_pooling(folder, pooling, **settings):
    steps = [("", "Transformer"), ("1_Pooling", "Pooling")]
    modules = [
        {"idx": i, "name": str(i), "path": path, "type": f"sentence_transformers.models.{kind}"}
        for i, (path, kind) in enumerate(steps)
    ]
    write_json(folder / "modules.json", modules)
    write_json(folder / "1_Pooling/config.json", {"word_embedding_dimension": 16, **pooling})
    write_json(folder / "sentence_bert_config.json", settings)


def make_text_models():
    letters = "abcdefghijklmnopqrstuvwxyz?"
    words = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "card", "my", "##ing", *letters]
    words += ["##" + letter for letter in letters]
    vocab = {word: i for i, word in enumerate(words)}
    sizes = dict(vocab_size=len(words), max_position_embeddings=40)

    config = hf.BertConfig(intermediate_size=24, **sizes, **TINY)
    folder = save(hf.BertModel(config), "bert")
    hf.BertTokenizer(vocab=vocab).save_pretrained(folder)
    add_pooling(folder, {"pooling_mode_mean_tokens": True}, max_seq_length=24)

    config = hf.DistilBertConfig(dim=16, n_layers=2, n_heads=2, hidden_dim=24, **sizes)
    folder = save(hf.DistilBertForSequenceClassification(config), "distilbert", torch.float16)
    hf.BertTokenizer(vocab=vocab, model_max_length=30).save_pretrained(folder)

    pieces = ["<s>", "<pad>", "</s>", "<unk>", "<mask>", "▁", "▁card", *letters, *"гдемоя"]
    config = hf.XLMRobertaConfig(intermediate_size=24, type_vocab_size=1, **sizes, **TINY)
    folder = save(hf.XLMRobertaForMaskedLM(config), "xlm-roberta", torch.bfloat16)
    hf.XLMRobertaTokenizer(vocab=[(piece, -1.0) for piece in pieces]).save_pretrained(folder)
    add_pooling(folder, {"pooling_mode": "cls"}, max_seq_length=38, do_lower_case=True)


def make_picture_models():
    config = hf.ViTConfig(image_size=32, patch_size=8, intermediate_size=24, **TINY)
    folder = save(hf.ViTForImageClassification(config), "vit")
    hf.ViTImageProcessor(size=32).save_pretrained(folder)

    config = hf.Dinov2Config(image_size=49, patch_size=7, mlp_ratio=2, **TINY)
    folder = save(hf.Dinov2Model(config), "dinov2")
    hf.BitImageProcessor(size={"shortest_edge": 33}, crop_size=28).save_pretrained(folder)


def embed_texts(name):
    model = SentenceTransformer(str(name), model_kwargs={"dtype": torch.float32})
    return model.encode(TEXTS, normalize_embeddings=True)


@torch.inference_mode()
def embed_pictures(name, **sizes):
    pictures = [Image.open(file).convert("RGB") for file in sorted(FOLDER.glob("pictures/*"))]
    inputs = hf.AutoImageProcessor.from_pretrained(name, **sizes)(pictures, return_tensors="pt")
    model = hf.AutoModel.from_pretrained(name)
    regrid = {"interpolate_pos_encoding": True} if sizes and "vit" in str(name) else {}
    tokens = model(**inputs, **regrid).last_hidden_state
    return torch.nn.functional.normalize(tokens[:, 0]).numpy()


def record(name, features):
    np.savetxt(FOLDER / "features" / f"{name.split('/')[-1]}.csv", features, "%.5f", ",")


def main():
    torch.manual_seed(0)
    for part in ["pictures", "features"]:
        (FOLDER / part).mkdir(parents=True, exist_ok=True)
    write_json(FOLDER / "texts.json", TEXTS)
    draw_pictures()
    make_text_models()
    make_picture_models()
    for name in ["bert", "distilbert", "xlm-roberta"]:
        record(name, embed_texts(FOLDER / "models" / name))
    for name in ["vit", "dinov2"]:
        record(name, embed_pictures(FOLDER / "models" / name))
    record("vit-48", embed_pictures(FOLDER / "models/vit", size=48))
    larger = dict(size={"shortest_edge": 66}, crop_size=56)
    record("dinov2-56", embed_pictures(FOLDER / "models/dinov2", **larger))
    for name in ["all-MiniLM-L6-v2", "paraphrase-multilingual-MiniLM-L12-v2"]:
        record(name, embed_texts("sentence-transformers/" + name))
    for name in ["facebook/dinov2-small", "google/vit-base-patch16-224"]:
        record(name, embed_pictures(name))


if __name__ == "__main__":
    main()
