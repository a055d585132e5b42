/// <reference path="./wgsl-reflect.d.ts" />
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';

export { ResourceType } from 'wgsl_reflect/wgsl_reflect.module.js';

/**
 * The structs and bindings of linked WGSL. Functions are cut out first: no layout depends on them, and wgsl_reflect
 * cannot parse every statement, such as an assignment through a pointer.
 */
export function reflect(code: string): WgslReflect {
  return new WgslReflect(code.replace(/^(@compute[^{]*)?fn [\s\S]*?^}/gm, ''));
}
