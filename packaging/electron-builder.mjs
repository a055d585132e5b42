import { readFileSync } from 'node:fs';
import { addCommandLine } from './add-command-line.mjs';

const { files } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'silt.editor',
  copyright: 'Copyright © the Silt authors',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: electron-builder fills these in.
  artifactName: 'Silt-${version}-${os}-${arch}.${ext}',
  icon: 'out/main/icon.png',
  directories: { output: 'dist', buildResources: 'packaging' },
  publish: null,

  files: [...files, '!docs', '!out/main/cli.js', '!out/main/command.js'],
  extraResources: ['LICENSE', 'THIRD-PARTY-NOTICES.md'],
  // All that the editor needs is bundled, so its archive gets no node_modules.
  extraMetadata: { dependencies: null },
  beforeBuild: () => false,
  // Silt's own text is in English alone.
  electronLanguages: ['en', 'en-US'],
  afterPack: addCommandLine,

  fileAssociations: [
    { ext: 'silt', name: 'Silt scene', description: 'Silt scene', mimeType: 'application/x-silt', role: 'Editor' },
  ],

  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    enableCookieEncryption: true,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    // Apple silicon refuses a binary that has been changed since it was signed.
    resetAdHocDarwinSignature: true,
  },

  linux: {
    target: ['AppImage', 'tar.gz'],
    // `silt` is the command line.
    executableName: 'silt-editor',
    syncDesktopName: true,
    icon: 'out/main/icon.svg',
    category: 'Graphics',
    extraFiles: [{ from: 'packaging/add-to-desktop.sh', to: 'add-to-desktop.sh' }],
  },
  // The default would turn Chromium's sandbox off.
  appImage: { executableArgs: [] },

  mac: { target: [{ target: 'dmg', arch: ['arm64', 'x64'] }], category: 'public.app-category.graphics-design' },

  win: { target: [{ target: 'nsis', arch: ['x64'] }] },
  // electron-builder registers file types only in an install for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
};
