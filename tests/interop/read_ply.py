"""Prints as JSON what plyfile reads from the vertices of a file."""

import json
import sys

from plyfile import PlyData


def read_ply(path):
    ply = PlyData.read(path)
    vertices = ply["vertex"]
    return {
        "format": "ascii" if ply.text else {"<": "binary_little_endian", ">": "binary_big_endian"}[ply.byte_order],
        "count": vertices.count,
        "columns": {column.name: vertices[column.name].tolist() for column in vertices.properties},
    }


if __name__ == "__main__":
    print(json.dumps(read_ply(sys.argv[1]), allow_nan=False))
