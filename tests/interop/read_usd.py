"""Prints as JSON what Pixar's USD library reads from the geometry of a stage."""

import json
import sys

import numpy
from pxr import Usd, UsdGeom, UsdShade, UsdValidation


def flat(values):
    return numpy.array(values).ravel().tolist()


def read_subset(subset):
    prim = subset.GetPrim()
    material, _ = UsdShade.MaterialBindingAPI(prim).ComputeBoundMaterial()
    return [
        prim.GetName(),
        prim.GetMetadata("displayName"),
        subset.GetFamilyNameAttr().Get(),
        flat(subset.GetIndicesAttr().Get()),
        str(material.GetPath()) if material else None,
    ]


def read_prim(prim, frames):
    arrays = [attribute for attribute in prim.GetAuthoredAttributes() if attribute.GetTypeName().isArray]
    return {
        "path": str(prim.GetPath()),
        "displayName": prim.GetMetadata("displayName"),
        "type": prim.GetTypeName(),
        "subdivisionScheme": UsdGeom.Mesh(prim).GetSubdivisionSchemeAttr().Get() if prim.IsA(UsdGeom.Mesh) else None,
        "uvSets": {
            primvar.GetPrimvarName(): flat(primvar.ComputeFlattened(frames[0]))
            for primvar in UsdGeom.PrimvarsAPI(prim).GetPrimvarsWithAuthoredValues()
            if primvar.GetTypeName() == "texCoord2f[]"
        },
        "subsets": [read_subset(subset) for subset in UsdGeom.Subset.GetAllGeomSubsets(UsdGeom.Imageable(prim))],
        "declared": {
            attribute.GetName(): {
                "type": str(attribute.GetTypeName()),
                "interpolation": attribute.GetMetadata("interpolation"),
                "animated": attribute.GetNumTimeSamples() > 0,
            }
            for attribute in arrays
        },
        "samples": [
            {
                **{attribute.GetName(): flat(attribute.Get(frame)) for attribute in arrays},
                "computedExtent": flat(UsdGeom.Boundable.ComputeExtentFromPlugins(UsdGeom.Boundable(prim), frame)),
            }
            for frame in frames
        ],
    }


def read_stage(path):
    stage = Usd.Stage.Open(path)
    frames = range(int(stage.GetStartTimeCode()), int(stage.GetEndTimeCode()) + 1)
    registry = UsdValidation.ValidationRegistry()
    errors = UsdValidation.ValidationContext(registry.GetOrLoadAllValidators()).Validate(stage)
    return {
        "documentation": stage.GetRootLayer().documentation,
        "defaultPrim": str(stage.GetDefaultPrim().GetPath()),
        "upAxis": UsdGeom.GetStageUpAxis(stage),
        "metersPerUnit": UsdGeom.GetStageMetersPerUnit(stage),
        "framesPerSecond": stage.GetFramesPerSecond(),
        "times": [code / stage.GetTimeCodesPerSecond() for code in stage.GetRootLayer().ListAllTimeSamples()],
        "complaints": [error.GetMessage() for error in errors],
        "prims": [read_prim(prim, frames) for prim in stage.Traverse() if prim.IsA(UsdGeom.Gprim)],
    }


if __name__ == "__main__":
    print(json.dumps(read_stage(sys.argv[1]), allow_nan=False))
