"""Prints as JSON what plyfile reads from a file."""

import json
import sys

from plyfile import PlyData


def read_ply(path):
    ply = PlyData.read(path)
    vertices = ply["vertex"]
    return {
        "format": "ascii" if ply.text else {"<": "binary_little_endian", ">": "binary_big_endian"}[ply.byte_order],
        "comments": ply.comments,
        "types": {column.name: column.val_dtype for column in vertices.properties},
        "faces": [corners.tolist() for corners in ply["face"]["vertex_indices"]] if "face" in ply else None,
        "faceColumns": {
            column.name: [value.tolist() for value in ply["face"][column.name]]
            for column in (ply["face"].properties if "face" in ply else [])
            if column.name != "vertex_indices"
        },
        "count": vertices.count,
        "columns": {column.name: vertices[column.name].tolist() for column in vertices.properties},
    }


if __name__ == "__main__":
    print(json.dumps(read_ply(sys.argv[1]), allow_nan=False))
