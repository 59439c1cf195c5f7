export { assemble } from './assemble.js';
export {
  filesBelow,
  type Manifest,
  publicEntries,
  publicPackages,
  readManifest,
  type WorkspacePackage,
  workspaceFolder,
} from './packages.js';
export { rootManifest } from './root-manifest.js';
