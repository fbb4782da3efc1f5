"""Writes the files in parquet/ with PyArrow, pandas and DuckDB. All values are invented."""

from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent / "parquet"
X = [0.5, 1.5, 2.5, 3.5]
LABEL = [0, 1, 0, 1]
VECTOR = pa.struct(
    [
        ("type", pa.int8()),
        ("size", pa.int32()),
        ("indices", pa.list_(pa.int32())),
        ("values", pa.list_(pa.float64())),
    ]
)


def write(name, columns, **options):
    pq.write_table(
        pa.table(columns),
        HERE / f"{name}.parquet",
        **{"store_schema": False, "write_statistics": False, **options},
    )


def dense(*values):
    return {"type": 1, "values": values}


def sparse(indices, values):
    return {"type": 0, "size": 3, "indices": indices, "values": values}


HERE.mkdir(exist_ok=True)
write(
    "vectors",
    {
        "features": pa.array(
            [dense(1, 2, 3), sparse([0, 2], [4, 5]), sparse([], []), sparse([1], [6])], VECTOR
        ),
        "gap": pa.array([dense(1, 2, 3), None, dense(4, 5, 6), sparse([1], [7])], VECTOR),
        "outside": pa.array([sparse([3], [1])] * 4, VECTOR),
        "uneven": pa.array([sparse([0, 1], [1])] * 4, VECTOR),
        "label": LABEL,
    },
    row_group_size=3,
)
write(
    "structs",
    {
        "meta": [{"page": 1, "vec": [x, -x]} for x in X],
        "terms": [{"indices": [row], "values": [x]} for row, x in enumerate(X)],
        "boxes": [[{"w": x, "h": x}] for x in X],
        "label": LABEL,
    },
)
write(
    "outer-list",
    {"meta": [{"page": 1, "box": [x, -x]} for x in X], "v": [[x] for x in X], "label": LABEL},
)
write(
    "bytes",
    {"label": [b"ash", b"elm"] * 2, "category": [b"\xfe", b"\xff"] * 2, "x": X, "n": [1, 1, 2, 2]},
)
write(
    "pictures",
    {"photo": [{"bytes": bytes([row]), "path": f"{row}.png"} for row in range(4)], "label": LABEL},
)
PHOTOS = [
    {"bytes": file.read_bytes(), "path": None}
    for file in sorted(HERE.with_name("pictures").glob("*.png"))[:3]
]
write(
    "photos",
    {
        "id": range(5),
        "image": [PHOTOS[0], {"path": "a.png"}, None, *PHOTOS[1:]],
        "label": [0, 2, 0, 1, 1],
    },
    row_group_size=2,
)
write(
    "checked",
    {"x": X, "label": LABEL},
    write_page_checksum=True,
    compression="none",
    use_dictionary=False,
)
write("shard-a", {"x": X, "soil": ["clay", "sand"] * 2, "label": LABEL})
write("shard-b", {"x": [8.5, 9.5], "soil": ["peat", "clay"], "label": [2, 0]})
write("shard-empty", {"x": [], "soil": [], "label": []})
write("shard-other", {"x": [8.5], "soil": [3], "label": [2]})
for unit in ["s", "ms"]:
    write(
        f"wait-{unit}",
        {"x": X, "wait": pa.array(range(4), pa.duration(unit)), "label": LABEL},
        store_schema=True,
    )

frame = pd.DataFrame({"x": X, "label": LABEL})
frame.set_axis(pd.Index([9.5, 3.5, 7.5, 1.5], name="depth")).to_parquet(HERE / "index.parquet")
frame.set_index("label").to_parquet(HERE / "label-index.parquet", index=True)
frame.set_axis(pd.RangeIndex(10, 14, name="plot")).to_parquet(HERE / "range.parquet")
frame.assign(
    tag=[{"a": 1, "b": 2}] * 4,
    owner=["ann", "bob", "cyd", "dee"],
    age=pd.Categorical(["old", "young", "old", "young"], ["young", "grown", "old"], ordered=True),
).to_parquet(HERE / "ordered.parquet")
duckdb.sql(f"""COPY (SELECT i + 0.5 AS x, to_days(i::int) AS rest, i % 2 AS label
               FROM range(4) t(i)) TO '{HERE / "interval.parquet"}'""")
