import { Matrix4 } from 'three';
import { SiltError } from '../errors';
import { MESH_EXTENSIONS, readMesh } from '../formats/mesh';
import { boundsOf } from '../geometry/mesh';
import { shapeOfMesh, transformShape } from '../geometry/shape';
import { defineNode } from '../graph/definition';
import { fileNameOf } from '../wording';
import { LARGEST, shapeOutcome } from './shared';

const Z_UP_TO_Y_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);

export const meshFileNode = defineNode({
  type: 'meshFile',
  label: 'Mesh File',
  category: 'Geometry',
  help: 'Reads an OBJ, STL, PLY or glTF mesh.',
  inputs: {},
  output: 'mesh',
  params: {
    path: { kind: 'asset', label: 'File', help: 'The mesh to read.', default: '', extensions: MESH_EXTENSIONS },
    scale: {
      kind: 'number',
      label: 'Scale',
      help: 'Metres for each unit of the file: 0.01 for centimetres, 0.001 for millimetres.',
      default: 1,
      above: 0,
      max: LARGEST,
      soft: [0.001, 10],
      logarithmic: true,
    },
    upAxis: {
      kind: 'choice',
      label: 'Up axis',
      help: 'The axis that points up in the file.',
      default: 'y',
      options: { y: 'Y', z: 'Z' },
    },
    restOnGround: {
      kind: 'toggle',
      label: 'Rest on ground',
      help: 'Centres the mesh over the origin with its lowest point at Y = 0.',
      default: false,
    },
  },
  async evaluate({ path, scale, upAxis, restOnGround }, _inputs, { readFile }) {
    if (!path) throw new SiltError('No mesh file is chosen.');
    const fileName = fileNameOf(path);
    const folder = path.slice(0, -fileName.length);
    const mesh = await readMesh(fileName, await readFile(path), (sibling) => readFile(folder + sibling));
    const toScene = new Matrix4().makeScale(scale, scale, scale);
    const shape = transformShape(shapeOfMesh(mesh), upAxis === 'z' ? toScene.multiply(Z_UP_TO_Y_UP) : toScene);
    if (!restOnGround) return shapeOutcome(shape);
    const { min, max } = boundsOf(shape.mesh.positions);
    const shift = new Matrix4().makeTranslation(-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2);
    return shapeOutcome(transformShape(shape, shift));
  },
});
