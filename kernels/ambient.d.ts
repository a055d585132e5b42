interface ImportMeta {
  /** Vite's compile-time import of every file that matches. */
  glob(pattern: string, options: { query: '?raw'; import: 'default'; eager: true }): Record<string, string>;
}
