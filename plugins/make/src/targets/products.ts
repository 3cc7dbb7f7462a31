import type { Spec } from './package.ts';

/** Where a target's product lies, and the names by which a shared library is also found. */
export interface ProductFiles {
  readonly path: string;
  readonly soname?: string;
  /** Symbolic links to the product, beside it. */
  readonly links: readonly string[];
}

export function productFilesOf({ pkg, key, kind, config }: Spec): ProductFiles {
  const { outputDir } = pkg.project;
  const name = config.outputName ?? key;
  // A dependency's programs are tools of the build, and must not take the names of the project's own.
  if (kind === 'executable')
    return { path: `${outputDir}/bin/${pkg.name === undefined ? '' : `${pkg.name}-`}${name}`, links: [] };
  // Two dependencies may each have a library of one name.
  const stem = pkg.name === undefined || name === pkg.name || config.outputName ? name : `${pkg.name}-${name}`;
  if (kind === 'static-library') return { path: `${outputDir}/lib/lib${stem}.a`, links: [] };
  const plain = `lib${stem}.so`;
  const version = config.version?.toString();
  const soname = config.soname ?? (version === undefined ? plain : `${plain}.${version.split('.')[0]}`);
  const file = version === undefined ? soname : `${plain}.${version}`;
  const links = [...new Set([soname, plain])].filter((link) => link !== file);
  return { path: `${outputDir}/lib/${file}`, soname, links: links.map((link) => `${outputDir}/lib/${link}`) };
}
