packages:
  - packages/*

# These ship their binaries as optional packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
