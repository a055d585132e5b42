"""Imports files into Blender with its default settings, and writes as JSON what each frame then holds.

Takes a JSON list of {path, fps, fpsBase, frames}, and the file for the result.
"""

import json
import sys

import bpy
import numpy


def values_of(attribute):
    field, width = {"FLOAT_VECTOR": ("vector", 3), "FLOAT_COLOR": ("color", 4), "BYTE_COLOR": ("color", 4)}.get(
        attribute.data_type, ("value", 1)
    )
    values = numpy.empty(len(attribute.data) * width, numpy.int32 if attribute.data_type == "INT" else numpy.float32)
    attribute.data.foreach_get(field, values)
    return values.reshape(-1, width)[:, :3].ravel().tolist()


def read_object(source):
    shown = source.evaluated_get(bpy.context.evaluated_depsgraph_get())
    kinds = {"FLOAT", "INT", "FLOAT_VECTOR", "FLOAT_COLOR", "BYTE_COLOR"}
    attributes = [each for each in shown.data.attributes if each.data_type in kinds and not each.name.startswith(".")]
    result = {
        "type": source.type,
        "matrix": [value for row in shown.matrix_world for value in row],
        "attributes": {each.name: values_of(each) for each in attributes},
    }
    if source.type == "MESH":
        result["corners"] = [loop.vertex_index for loop in shown.data.loops]
        result["faceCounts"] = [face.loop_total for face in shown.data.polygons]
        result["uvSets"] = {each.name: [part for uv in each.uv for part in uv.vector] for each in shown.data.uv_layers}
        slots = [slot.name for slot in shown.material_slots]
        result["materials"] = [slots[face.material_index] for face in shown.data.polygons] if slots else []
        result["normals"] = [value for normal in shown.data.corner_normals for value in normal.vector]
    return result


def read_file(request):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    scene.render.fps, scene.render.fps_base = request["fps"], request.get("fpsBase", 1)
    path = request["path"]
    importer = {"abc": bpy.ops.wm.alembic_import, "ply": bpy.ops.wm.ply_import}.get(path[-3:], bpy.ops.wm.usd_import)
    importer(filepath=path)
    frames = []
    for frame in request["frames"]:
        scene.frame_set(frame)
        frames.append({each.name: read_object(each) for each in scene.objects if each.type != "EMPTY"})
    return {"range": [scene.frame_start, scene.frame_end], "frames": frames}


if __name__ == "__main__":
    with open(sys.argv[2], "w", encoding="utf-8") as result:
        json.dump([read_file(request) for request in json.loads(sys.argv[1])], result)
