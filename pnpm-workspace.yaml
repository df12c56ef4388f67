packages:
  - apps/*
  - packages/*

# These ship their binaries in registry packages, so no install script needs to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - nx
  - protobufjs
patchedDependencies:
  fengari@0.1.5: patches/fengari@0.1.5.patch
