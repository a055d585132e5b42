"""Has Blender animate a small scene, export it as Alembic, FBX and glTF, and say where its vertices are.

Usage: write_animated_meshes.py FOLDER RESULT.json
"""

import json
import math
import sys
from pathlib import Path

import bpy

FPS = 24
FIRST, LAST = 5, 17
BONES = 6


def key(owner, path, values):
    for frame, value in values.items():
        setattr(owner, path, value)
        owner.keyframe_insert(path, frame=frame)


def add_skeleton():
    bpy.ops.object.armature_add(location=(0.5, 0.25, 0))
    skeleton = bpy.context.object
    bpy.ops.object.mode_set(mode="EDIT")
    bones = skeleton.data.edit_bones
    bones.remove(bones[0])
    for k in range(BONES):
        bone = bones.new(f"bone{k}")
        bone.head, bone.tail = (0, 0, k / 3), (0, 0, (k + 1) / 3)
        bone.parent = bones.get(f"bone{k - 1}")
    bpy.ops.object.mode_set(mode="OBJECT")
    for k, bone in enumerate(skeleton.pose.bones):
        bone.rotation_mode = "XYZ"
        key(bone, "rotation_euler", {FIRST: (0, 0, 0), LAST: (0.3, 0.1 * k, -0.1)})
    return skeleton


def add_limb(skeleton):
    """A painted, closed cylinder with a shape key, whose every vertex follows all six bones."""
    bpy.ops.mesh.primitive_cylinder_add(vertices=8, radius=0.3, depth=2, location=(0.5, 0.25, 1))
    limb = bpy.context.object
    vertices = limb.data.vertices
    for k in range(BONES):
        group = limb.vertex_groups.new(name=f"bone{k}")
        for vertex in vertices:
            weight = k + 1 if vertex.co.z > 0 else BONES - k
            group.add([vertex.index], weight / sum(range(BONES + 1)), "REPLACE")
    limb.modifiers.new("skin", "ARMATURE").object = skeleton
    limb.parent = skeleton
    limb.matrix_parent_inverse = skeleton.matrix_world.inverted()
    limb.shape_key_add(name="Basis")
    swell = limb.shape_key_add(name="Swell")
    for point in swell.data:
        point.co.x *= 2 if point.co.z > 0 else 1
    key(swell, "value", {FIRST: 0, LAST: 1})
    paint = limb.data.color_attributes.new("paint", "BYTE_COLOR", "CORNER")
    for loop in limb.data.loops:
        color = (255, 128, 0) if vertices[loop.vertex_index].co.z > 0 else (0, 64, 255)
        paint.data[loop.index].color_srgb = [channel / 255 for channel in (*color, 255)]
    limb.data.color_attributes.active_color = paint
    return limb


def add_tumbler():
    """A mirrored cube that turns under a stretched, moving parent."""
    bpy.ops.object.empty_add()
    parent = bpy.context.object
    parent.scale = (1, 2, 0.5)
    key(parent, "location", {FIRST: (5, 0, 0), LAST: (6, 1, 2)})
    bpy.ops.mesh.primitive_cube_add(size=1, location=(0.2, 0, 0.3))
    cube = bpy.context.object
    cube.parent = parent
    cube.scale = (-1, 0.8, 0.6)
    key(cube, "rotation_euler", {FIRST: (0, 0, 0), LAST: (0.4, 0.7, math.pi / 2)})
    return cube


def vertices_at(frame, objects):
    """In the world, with Y up."""
    bpy.context.scene.frame_set(frame)
    graph = bpy.context.evaluated_depsgraph_get()
    evaluated = [each.evaluated_get(graph) for each in objects]
    points = [each.matrix_world @ vertex.co for each in evaluated for vertex in each.data.vertices]
    return [value for x, y, z in points for value in (x, z, -y)]


def main(folder, result):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    scene.render.fps, scene.frame_start, scene.frame_end = FPS, FIRST, LAST
    objects = [add_limb(add_skeleton()), add_tumbler()]
    frames = [vertices_at(frame, objects) for frame in range(FIRST, LAST + 1)]
    scene.frame_set(FIRST)
    bpy.ops.wm.alembic_export(filepath=str(folder / "scene.abc"), vcolors=True, as_background_job=False)
    bpy.ops.export_scene.fbx(
        filepath=str(folder / "scene.fbx"),
        bake_anim_use_all_actions=False,
        bake_anim_use_nla_strips=False,
        bake_anim_simplify_factor=0,
    )
    bpy.ops.export_scene.gltf(
        filepath=str(folder / "scene.glb"),
        export_animation_mode="SCENE",
        export_anim_scene_split_object=False,
        export_all_influences=True,
        export_vertex_color="ACTIVE",
    )
    result.write_text(json.dumps({"fps": FPS, "frames": frames}))


main(Path(sys.argv[1]), Path(sys.argv[2]))
