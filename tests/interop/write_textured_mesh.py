"""Has Blender export one mesh in every format that Silt reads, and say what the mesh holds.

Usage: write_textured_mesh.py FOLDER RESULT.json
"""

import json
import sys
from pathlib import Path

import bpy
from mathutils import Vector

# A prism over an L, so that its caps are concave. The fourth vertex is loose.
OUTLINE = [(2, 1), (1, 1), (1, 2), (0, 2), (0, 0), (2, 0)]
LOOSE = 3
LAST_FRAME = 3


def add_prism():
    points = [(x, y, z) for z in (0, 1) for x, y in OUTLINE]
    points.insert(LOOSE, (7, 8, 9))
    faces = [(k, (k + 1) % 6, (k + 1) % 6 + 6, k + 6) for k in range(6)] + [range(5, -1, -1), range(6, 12)]
    mesh = bpy.data.meshes.new("Prism")
    mesh.from_pydata(points, [], [[v + (v >= LOOSE) for v in face] for face in faces])
    prism = bpy.data.objects.new("Prism", mesh)
    bpy.context.collection.objects.link(prism)

    for name in ("Brick", "Slate"):
        mesh.materials.append(bpy.data.materials.new(name))
    for face in mesh.polygons:
        face.material_index = int(face.index >= 6)
        face.use_smooth = True
    # Each corner has its own UVs and normal, so every edge is a seam.
    for k, name in enumerate(("UVMap", "Lightmap")):
        for corner, entry in enumerate(mesh.uv_layers.new(name=name).data):
            entry.uv = (corner / 64, (corner * (3 + 2 * k) % 17) / 32)
    paint = mesh.color_attributes.new("Cd", "BYTE_COLOR", "CORNER")
    for loop in mesh.loops:
        paint.data[loop.index].color_srgb = (1, loop.vertex_index / 15, 0.2, 1)
    mesh.color_attributes.active_color = paint
    tilts = [Vector((0.05 * (k % 5), -0.1 * (k % 3), 0.1)) for k in range(len(mesh.loops))]
    mesh.normals_split_custom_set([(f.normal + tilts[k]).normalized() for f in mesh.polygons for k in f.loop_indices])
    return prism


def add_turn(prism):
    """Turns the whole mesh by a bone, which the files store as a skin or as moving vertices."""
    bpy.ops.object.armature_add()
    bone = bpy.context.object.pose.bones[0]
    bone.rotation_mode = "XYZ"
    for frame, angles in ((1, (0, 0, 0)), (LAST_FRAME, (0.9, 0.4, -0.7))):
        bone.rotation_euler = angles
        bone.keyframe_insert("rotation_euler", frame=frame)
    prism.vertex_groups.new(name=bone.name).add(range(len(prism.data.vertices)), 1, "REPLACE")
    prism.modifiers.new("skin", "ARMATURE").object = bpy.context.object
    prism.parent = bpy.context.object


def describe(prism, frame):
    """With Y up."""
    bpy.context.scene.frame_set(frame)
    mesh = prism.evaluated_get(bpy.context.evaluated_depsgraph_get()).data
    upright = lambda v: [v.x, v.z, -v.y]
    corner = lambda k: {
        "vertex": mesh.loops[k].vertex_index,
        "uvs": [list(layer.data[k].uv) for layer in mesh.uv_layers],
        "normal": upright(mesh.corner_normals[k].vector),
        "color": [round(255 * channel) for channel in mesh.color_attributes["Cd"].data[k].color_srgb[:3]],
    }
    return {
        "points": [upright(vertex.co) for vertex in mesh.vertices],
        "faces": [
            {"material": mesh.materials[face.material_index].name, "corners": [corner(k) for k in face.loop_indices]}
            for face in mesh.polygons
        ],
    }


def main(folder, result):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.context.scene.frame_end = LAST_FRAME
    prism = add_prism()
    add_turn(prism)
    turned, rest = describe(prism, LAST_FRAME), describe(prism, 1)
    path = lambda extension: str(folder / f"prism.{extension}")
    axes = {"forward_axis": "NEGATIVE_Z", "up_axis": "Y"}
    bpy.ops.wm.obj_export(filepath=path("obj"), export_material_groups=True, **axes)
    bpy.ops.wm.ply_export(filepath=path("ply"), export_normals=True, **axes)
    bpy.ops.wm.stl_export(filepath=path("stl"), **axes)
    bpy.ops.export_scene.fbx(filepath=path("fbx"), bake_anim_use_all_actions=False, bake_anim_use_nla_strips=False)
    bpy.ops.export_scene.gltf(filepath=path("glb"), export_vertex_color="ACTIVE")
    bpy.ops.wm.alembic_export(filepath=path("abc"), vcolors=True, face_sets=True, as_background_job=False)
    result.write_text(json.dumps({"rest": rest, "turned": turned}))


main(Path(sys.argv[1]), Path(sys.argv[2]))
