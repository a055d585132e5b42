/** The package's entry for Node is CommonJS under an ES module's name, so its ES build is imported by path. */
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export * from 'wgsl_reflect';
}
