import { asInGcc, F90, ICC, IFORT, implemented, INTEL, noEffect, refused, type Row, unsupported } from '../row.ts';

const NO_LISTINGS = 'the back ends write no listing';

export const OUTPUT: readonly Row[] = [
  implemented(INTEL, '-c', 'Compile to objects, and do not link.', { driver: { stopAfter: 'object' } }),
  implemented(INTEL, '-S', 'Compile to assembly files.', { driver: { stopAfter: 'assembly' } }),
  implemented(INTEL, '-{fsyntax-only,syntax}', 'Only check the sources.', { driver: { stopAfter: 'syntax' } }),
  implemented(IFORT, '-{syntax-only,y}', 'Only check the sources.', { driver: { stopAfter: 'syntax' } }),
  implemented(INTEL, '-o <file>', 'Name the output.', ({ value }) => ({ driver: { output: value } }), {
    unless: /^-(opt|offload|override|onetrip|old)[-_]|^-openmp[^.]*$/,
  }),
  implemented(IFORT, '-module <dir>', 'Write module files there, and look there for them.', ({ value }) => ({
    driver: { moduleDir: value },
  })),
  implemented(INTEL, '-{,no-}save-temps', 'Keep, or remove, intermediate files.', ({ name }) => ({
    driver: { keepTemporaries: name === '-save-temps' },
  })),
  implemented(INTEL, '-f{verbose,source,code}-asm | -fno-verbose-asm', 'Annotate assembly output.', ({ name }) => ({
    annotateAssembly: name !== '-fno-verbose-asm',
  })),
  implemented(INTEL, '-{,no-}sox | -sox=<list>', 'Record the options in objects and programs.', ({ name }) => ({
    recordOptions: name !== '-no-sox',
  })),
  noEffect(INTEL, '-{,no-}use-asm', 'Make objects through the assembler.', 'the objects are the same either way'),
  implemented(ICC, '-pipe', 'Use pipes between passes.', asInGcc),
  implemented(ICC, '-pch', 'Make and use precompiled headers as needed.', { driver: { precompileHeaders: true } }),
  implemented(ICC, '-{pch-create,create-pch} <file>', "Precompile the source's leading includes.", ({ value }) => ({
    driver: { createPrecompiled: value },
  })),
  implemented(
    ICC,
    '-{pch-use,use-pch} <file>',
    'Use that precompiled header, or one in that folder, if it fits.',
    ({ value }) => ({
      driver: { usePrecompiled: value },
    }),
  ),
  noEffect(ICC, '-W{,no-}pch-messages', 'Say when a precompiled header is made or used.', 'that is never said'),
  implemented(ICC, '-pch-dir <dir>', 'Keep precompiled headers there.', ({ value }) => ({
    driver: { precompiledDir: value },
  })),
  unsupported(
    IFORT,
    '-list | -list=<file> | -show <list> | -list-{line,page}-len=<n>',
    'Write a listing.',
    NO_LISTINGS,
  ),
  unsupported(F90, '-{V,source_listing,machine_code}', 'Write a listing.', NO_LISTINGS),
  noEffect(IFORT, '-no{list,show,source_listing,machine_code}', 'Write no listing.', 'none is written'),
  refused(ICC, '-export | -export-dir <dir>', 'Exported templates.', 'no back end has them'),
  unsupported(F90, '-fuse_xref', 'Write a cross-reference for DEC FUSE.', 'that tool is gone'),
];
