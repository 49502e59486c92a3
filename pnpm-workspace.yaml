packages:
  - packages/*

# These ship their binaries as ordinary packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - "@swc/core"
  - esbuild
  - unrs-resolver

updateNotifier: false
