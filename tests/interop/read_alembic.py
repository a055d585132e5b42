"""Prints as JSON what the reference Alembic library reads from the Points and PolyMesh objects of a file."""

import json
import sys

from alembic3d import Abc, AbcGeom


def flat(vectors, width=3):
    return [vectors[index][axis] for index in range(len(vectors)) for axis in range(width)]


def corners(box):
    return flat([box.min(), box.max()])


def sample_times(sampled):
    """Samples are looked up by time, as importers do. The bindings would take an index for a time anyway."""
    return [sampled.getTimeSampling().getSampleTime(index) for index in range(sampled.getNumSamples())]


ATTRIBUTE_TYPES = {
    "int": AbcGeom.IInt32GeomParam,
    "float": AbcGeom.IFloatGeomParam,
    "color": AbcGeom.IC3fGeomParam,
    "uv": AbcGeom.IV2fGeomParam,
    "string": AbcGeom.IStringGeomParam,
    "point": AbcGeom.IP3fGeomParam,
}
WIDTHS = {"uv": 2, "point": 3}


def attributes_of(schema):
    """Each custom attribute's type and reader, by name. One that fits no typed reader is an error."""
    compound = schema.getArbGeomParams()
    attributes = {}
    for header in compound.propertyheaders if compound.valid() else []:
        [(kind, reader)] = [(kind, reader) for kind, reader in ATTRIBUTE_TYPES.items() if reader.matches(header)]
        attributes[header.getName()] = (kind, reader(compound, header.getName()))
    return attributes


def numbers(kind, values):
    return flat(values, WIDTHS[kind]) if kind in WIDTHS else list(values)


def read_uvs(uvs):
    return {
        "values": flat(uvs.getExpandedValue().getVals(), 2),
        "distinct": len(uvs.getIndexedValue().getVals()),
        "scope": str(uvs.getScope()),
        "isConstant": uvs.isConstant(),
    }


def read_samples(schema, attributes, own_values):
    """What every kind of shape has at each time, with what `own_values` adds for its own kind."""
    for time in sample_times(schema):
        at = Abc.ISampleSelector(time)
        sample = schema.getValue(at)
        values = {name: reader.getExpandedValue(at).getVals() for name, (_, reader) in attributes.items()}
        yield {
            "time": time,
            "positions": flat(sample.getPositions()),
            "velocities": flat(sample.getVelocities()),
            "colors": flat(values.pop("Cd", [])),
            "attributes": {name: numbers(attributes[name][0], each) for name, each in values.items()},
            "bounds": corners(sample.getSelfBounds()),
            **own_values(sample, at),
        }


def read_mesh(mesh):
    schema = mesh.getSchema()
    attributes = attributes_of(schema)
    normals, uvs = schema.getNormalsParam(), schema.getUVsParam()

    def faces(sample, at):
        return {
            "faceCounts": list(sample.getFaceCounts()),
            "indices": list(sample.getFaceIndices()),
            "normals": flat(normals.getExpandedValue(at).getVals()) if normals.valid() else [],
        }

    samples = list(read_samples(schema, attributes, faces))
    return {
        "path": mesh.getFullName(),
        "topology": str(schema.getTopologyVariance()),
        "normalScope": str(normals.getScope()) if normals.valid() else None,
        "uvs": read_uvs(uvs) if uvs.valid() else None,
        "faceSets": {
            each.getName(): list(each.getSchema().getValue().getFaces()) for each in find(mesh, AbcGeom.IFaceSet)
        },
        "types": {name: kind for name, (kind, _) in attributes.items()},
        "samples": samples,
    }


def read_points(points):
    schema = points.getSchema()
    widths = schema.getWidthsParam()
    attributes = attributes_of(schema)

    def ids_and_widths(sample, at):
        return {"ids": list(sample.getIds()), "widths": list(widths.getExpandedValue(at).getVals())}

    samples = list(read_samples(schema, attributes, ids_and_widths))
    properties = {
        "positions": schema.getPositionsProperty(),
        "ids": schema.getIdsProperty(),
        "velocities": schema.getVelocitiesProperty(),
        "widths": widths,
        **({"colors": attributes["Cd"][1]} if "Cd" in attributes else {}),
    }
    parent = AbcGeom.IXform(points.getParent(), Abc.WrapExistingFlag.kWrapExisting)
    return {
        "path": points.getFullName(),
        "parentIsIdentity": parent.getSchema().isConstantIdentity(),
        "types": {name: kind for name, (kind, _) in attributes.items()},
        "constant": [name for name, each in properties.items() if each.isConstant()],
        "positionKeys": [properties["positions"].getKey(Abc.ISampleSelector(each["time"])) for each in samples],
        "propertiesHash": points.getPropertiesHash(),
        "samples": samples,
    }


def find(parent, kind):
    for child in parent.children:
        if kind.matches(child.getMetaData()):
            yield kind(child, Abc.WrapExistingFlag.kWrapExisting)
        yield from find(child, kind)


def read_archive(path):
    archive = Abc.IArchive(path)
    info = Abc.GetArchiveInfo(archive)
    bounds = Abc.IBox3dProperty(archive.getTop().getProperties(), ".childBnds")
    start, end = Abc.GetArchiveStartAndEndTime(archive)
    return {
        "application": info["appName"],
        "description": info["userDescription"],
        "fps": info["dccFPS"],
        "startTime": start,
        "endTime": end,
        "bounds": [corners(bounds.getValue(Abc.ISampleSelector(time))) for time in sample_times(bounds)],
        "points": [read_points(points) for points in find(archive.getTop(), AbcGeom.IPoints)],
        "meshes": [read_mesh(mesh) for mesh in find(archive.getTop(), AbcGeom.IPolyMesh)],
    }


if __name__ == "__main__":
    print(json.dumps(read_archive(sys.argv[1]), allow_nan=False))
