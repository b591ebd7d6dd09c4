packages:
  - libs/*
  - services/*
  - test

# Nothing here needs a dependency's install script, so none is ever run.
ignoreScripts: true

# bunyan's extras: DTrace probes, rotating files, and its own command's date formatting.
ignoredOptionalDependencies:
  - dtrace-provider
  - moment
  - mv

overrides:
  # The stock Moray client names this package by a git URL; the registry has the same release.
  oldcrc: npm:crc@0.3.0
