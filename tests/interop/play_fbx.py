"""Says where Blender puts the vertices of a skinned FBX mesh on each frame of each take, in metres with Y up.

Usage: play_fbx.py FILE.fbx RESULT.json
"""

import json
import sys
from pathlib import Path

import bpy

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.wm.fbx_import(filepath=sys.argv[1])
skeleton, mesh = (next(each for each in bpy.data.objects if each.type == kind) for kind in ("ARMATURE", "MESH"))
takes = {}
for action in bpy.data.actions:
    skeleton.animation_data.action = action
    skeleton.animation_data.action_slot = action.slots[0]
    first, last = (round(frame) for frame in action.frame_range)
    takes[action.name] = []
    for frame in range(first, last + 1):
        bpy.context.scene.frame_set(frame)
        posed = mesh.evaluated_get(bpy.context.evaluated_depsgraph_get())
        points = [posed.matrix_world @ vertex.co for vertex in posed.data.vertices]
        takes[action.name].append([value for x, y, z in points for value in (x, z, -y)])
Path(sys.argv[2]).write_text(json.dumps({"fps": bpy.context.scene.render.fps, "takes": takes}))
