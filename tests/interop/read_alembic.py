"""Prints as JSON what the reference Alembic library reads from the Points objects of a file."""

import json
import sys

from alembic3d import Abc, AbcGeom


def flat(vectors):
    return [vectors[index][axis] for index in range(len(vectors)) for axis in range(3)]


def corners(box):
    return flat([box.min(), box.max()])


def sample_times(sampled):
    """Samples are looked up by time, as importers do. The bindings would take an index for a time anyway."""
    return [sampled.getTimeSampling().getSampleTime(index) for index in range(sampled.getNumSamples())]


def read_points(points):
    schema = points.getSchema()
    widths = schema.getWidthsParam()
    colors = AbcGeom.IC3fGeomParam(schema.getArbGeomParams(), "Cd")
    samples = []
    for time in sample_times(schema):
        at = Abc.ISampleSelector(time)
        sample = schema.getValue(at)
        samples.append(
            {
                "time": time,
                "ids": list(sample.getIds()),
                "positions": flat(sample.getPositions()),
                "velocities": flat(sample.getVelocities()),
                "widths": list(widths.getExpandedValue(at).getVals()),
                "colors": flat(colors.getExpandedValue(at).getVals()),
                "bounds": corners(sample.getSelfBounds()),
            }
        )
    properties = {
        "positions": schema.getPositionsProperty(),
        "ids": schema.getIdsProperty(),
        "velocities": schema.getVelocitiesProperty(),
        "widths": widths,
        "colors": colors,
    }
    parent = AbcGeom.IXform(points.getParent(), Abc.WrapExistingFlag.kWrapExisting)
    return {
        "path": points.getFullName(),
        "parentIsIdentity": parent.getSchema().isConstantIdentity(),
        "constant": [name for name, each in properties.items() if each.isConstant()],
        "positionKeys": [properties["positions"].getKey(Abc.ISampleSelector(each["time"])) for each in samples],
        "propertiesHash": points.getPropertiesHash(),
        "samples": samples,
    }


def find_points(parent):
    for child in parent.children:
        if AbcGeom.IPoints.matches(child.getMetaData()):
            yield AbcGeom.IPoints(child, Abc.WrapExistingFlag.kWrapExisting)
        yield from find_points(child)


def read_archive(path):
    archive = Abc.IArchive(path)
    info = Abc.GetArchiveInfo(archive)
    bounds = Abc.IBox3dProperty(archive.getTop().getProperties(), ".childBnds")
    start, end = Abc.GetArchiveStartAndEndTime(archive)
    return {
        "application": info["appName"],
        "fps": info["dccFPS"],
        "startTime": start,
        "endTime": end,
        "bounds": [corners(bounds.getValue(Abc.ISampleSelector(time))) for time in sample_times(bounds)],
        "points": [read_points(points) for points in find_points(archive.getTop())],
    }


if __name__ == "__main__":
    print(json.dumps(read_archive(sys.argv[1]), allow_nan=False))
