import { type Manifest, publicEntries, publicPackages, readManifest, workspaceFolder } from './packages.js';

/** Where a file of a package, named as in its `exports`, lies in the root package. */
export function assembledPath(name: string, file: string): string {
  return file.replace(/^\.\/dist\//, `./dist/${name}/`);
}

/** The root's manifest, with the version, the subpaths and the dependencies that follow from the packages. */
export function rootManifest(): Manifest {
  const packages = publicPackages();
  const exports = packages.flatMap((member) =>
    publicEntries(member).map(([entry, target]) => [
      `./${entry}`,
      { types: assembledPath(member.name, target.types), default: assembledPath(member.name, target.default) },
    ]),
  );
  const imports = packages.flatMap(({ name, manifest }) =>
    Object.entries(manifest.imports ?? {}).map(([alias, target]) => [
      alias,
      { node: assembledPath(name, target.node), default: target.default },
    ]),
  );
  const dependencies = packages
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@xml/'))
    .sort();
  const [version, ...others] = new Set(packages.map(({ manifest }) => manifest.version));
  if (version === undefined || others.length > 0) throw new Error('The packages must all have the same version.');
  return {
    ...readManifest(workspaceFolder),
    version,
    exports: { ...Object.fromEntries(exports), './package.json': './package.json' },
    imports: Object.fromEntries(imports),
    dependencies: Object.fromEntries(dependencies),
  };
}
