packages:
  - apps/*
  - packages/*

# These ship their binaries in registry packages, so no install script needs to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - nx
  - protobufjs
