"""Writes the files beside it with other libraries than those that read them.

It needs pyarrow, openpyxl, safetensors and Pillow. All values are invented. pictures/NAME is
a kind of picture, and expected/NAME.png is what Pillow makes of it, upright and on white.
"""

import datetime
import decimal
from pathlib import Path

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
from PIL import Image, ImageOps
from safetensors.numpy import save_file

HERE = Path(__file__).parent
ROWS = range(12)
FEATURES = np.array([[row + 0.5, -row, row % 3] for row in ROWS], np.float32)
LABELS = [["fig", "yew"][row % 2] for row in ROWS]


def tables():
    lists = pa.table(
        {
            "id": list(ROWS),
            "emb": list(FEATURES),
            "label": LABELS,
            "tags": [[1] * row for row in ROWS],
        }
    )
    for codec, version in [
        ("snappy", "1.0"),
        ("gzip", "2.0"),
        ("zstd", "2.0"),
        ("lz4", "1.0"),
        ("brotli", "1.0"),
    ]:
        pq.write_table(
            lists,
            HERE / f"lists-{codec}.parquet",
            compression=codec,
            data_page_version=version,
            row_group_size=5,
            write_page_checksum=True,
            store_schema=False,
            write_statistics=False,
        )
    flat = {
        "half": FEATURES[:, 0].astype(np.float16),
        "price": [decimal.Decimal(-row) if row else None for row in ROWS],
        "count": pa.array([4_000_000_000] * 12, pa.uint32()),
        "wet": [row < 6 for row in ROWS],
        "soil": pa.array([["clay", "sand", "peat"][row % 3] for row in ROWS]).dictionary_encode(),
        "day": [datetime.date(2020, 1, 1 + row) for row in ROWS],
        "photo": [{"bytes": bytes([row, 255]), "width": 7} for row in ROWS],
        "class": LABELS,
    }
    pq.write_table(pa.table(flat), HERE / "flat.parquet", store_schema=False)
    ragged = pa.table({"emb": [[1.5, 2], None, [3, 4], [5, None], [6, 7]], "y": [0, 1, 1, 0, None]})
    pq.write_table(ragged, HERE / "gaps.parquet", store_schema=False)
    pq.write_table(
        pa.table({"x": np.zeros(6_000_000, np.int8)}),
        HERE / "long.parquet",
        compression="zstd",
        row_group_size=6_000_000,
        max_rows_per_page=6_000_000,
    )
    pq.write_table(
        pa.table({"x": ["a" * 100_000_000, "b"], "y": [0, 1]}),
        HERE / "page.parquet",
        compression="zstd",
        write_statistics=False,
    )
    save_file(
        {"embeddings": FEATURES.astype(np.float16), "labels": np.arange(12) % 2},
        HERE / "half.safetensors",
    )

    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Trees")
    for line in [["Survey"], [], ["a", "b", "c", "seen", "note", "kind"]]:
        sheet.append(line)
    for row in ROWS:
        sheet.append(
            [*FEATURES[row].tolist(), datetime.date(2020, 1, 1 + row), f"=tree {row}", LABELS[row]]
        )
        sheet.cell(row + 4, 5).data_type = "s"
    book.create_sheet("Unsaved").append(["=1+1"])
    book["Unsaved"].sheet_state = "hidden"
    book.save(HERE / "trees.xlsx")


def pictures():
    y, x = np.mgrid[:32, :32]
    colour = Image.fromarray(
        np.dstack([40 + 5 * x, 200 - 4 * y, 60 + 2 * (x + y)]).astype(np.uint8)
    )
    grey = colour.convert("L")
    alpha = Image.fromarray((255 - 4 * y).astype(np.uint8))
    ink = Image.merge(
        "CMYK", [*colour.convert("CMYK").split()[:3], Image.fromarray((3 * y).astype(np.uint8))]
    )
    kinds = {
        "cmyk.jpg": ink,
        "grey.jpg": grey,
        "plain.jfif": colour,
        "cmyk.tif": ink,
        "grey-alpha.png": Image.merge("LA", [grey, alpha]),
        "grey-alpha.tif": Image.merge("LA", [grey, alpha]),
        "palette.png": colour.quantize(40),
        "palette.gif": colour.quantize(40),
        "palette.tif": colour.quantize(40),
        "palette.bmp": colour.quantize(40),
        "float.tif": grey.convert("F"),
        "int.tif": grey.convert("I"),
        "lossless.webp": colour,
        "lossy.webp": colour,
        "alpha-lossless.webp": Image.merge("RGBA", [*colour.split(), alpha]),
        "alpha-lossy.webp": Image.merge("RGBA", [*colour.split(), alpha]),
    }
    for folder in ["pictures", "expected"]:
        (HERE / folder).mkdir(exist_ok=True)
    for name, picture in kinds.items():
        picture.save(HERE / "pictures" / name, quality=90, lossless="lossless" in name) if name[
            -3:
        ] != "tif" else picture.save(HERE / "pictures" / name, compression="tiff_adobe_deflate")
    grey.save(HERE / "pictures/grey-key.png", transparency=grey.getpixel((9, 9)))
    wide = colour.resize((37, 32))
    for tag, suffix in zip(
        range(2, 9), ["png", "webp", "png", "png", "jpg", "png", "tif"], strict=False
    ):
        exif = Image.Exif()
        exif[0x0112] = tag
        wide.save(HERE / f"pictures/turned-{tag}.{suffix}", exif=exif, lossless=True)
    for file in (HERE / "pictures").iterdir():
        seen = ImageOps.exif_transpose(Image.open(file)).convert("RGBA")
        left, top = (seen.width - 32) // 2, (seen.height - 32) // 2
        seen = Image.alpha_composite(Image.new("RGBA", seen.size, "white"), seen).convert("RGB")
        seen.crop((left, top, left + 32, top + 32)).save(
            HERE / "expected" / (file.name + ".png"), optimize=True
        )


tables()
pictures()
