packages:
  - packages/*
  - plugins/*
  - tools
  - e2e
allowBuilds:
  esbuild: false
  nx: false
ignoreScripts: true
