name: heat
fortranStandard: f2018
warnings: all
defines: { CELLS: 21 }

configurations:
  fine: { extends: release, defines: { CELLS: 201 } }

targets:
  heat: { kind: static-library, sources: [src] }
  rod: { sources: [app/rod.f90], uses: [heat] }
  conservation: { sources: [test/conservation.f90], uses: [heat], checks: true }

files:
  - { match: src/diffusion_explicit.f90, flags: [-funroll-loops] }
