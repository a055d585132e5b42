/** The attributes that meshes bring from their files. A mesh has only those that its file has. */
import type { AttributeDeclaration } from './table';

/** By point or by corner. Further sets are named uv2, uv3 and so on, unless their file names them. */
export const UV: AttributeDeclaration = { name: 'uv', storage: 'float32', width: 2, role: 'uv' };
/** By point or by corner, as the artist authored them. */
export const NORMAL: AttributeDeclaration = { name: 'normal', storage: 'float32', width: 3, role: 'normal' };
/** By point or by corner. Packed, so that a mesh can be painted in part. Further sets are named like UV sets. */
export const MESH_COLOR: AttributeDeclaration = { name: 'color', storage: 'uint32', width: 1, role: 'color' };
/** By face, with `categories`. The empty name stands for faces that are in no group. */
export const GROUP: AttributeDeclaration = { name: 'group', storage: 'uint32', width: 1, role: 'category' };
/** By face, with `categories`: the object or node of the file that a face belongs to. */
export const OBJECT_NAME: AttributeDeclaration = { name: 'objectName', storage: 'uint32', width: 1, role: 'category' };
/** By face, with `categories`. The empty name stands for faces that have no material. */
export const MATERIAL_NAME: AttributeDeclaration = {
  name: 'materialName',
  storage: 'uint32',
  width: 1,
  role: 'category',
};
