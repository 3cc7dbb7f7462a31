import type { Spec } from './package.ts';
import { type ProductFiles, productFilesOf } from './products.ts';
import { type Candidate, candidateOf } from './target.ts';
import type { Usage } from './usage.ts';

/** What follows from a target's config alone. */
export abstract class BaseTarget implements Candidate {
  readonly spec: Spec;
  usage: Usage;
  readonly name: string;
  readonly kind: Spec['kind'];
  readonly files: ProductFiles;
  readonly path: string;
  readonly mainFile: string | undefined;
  readonly isSecondary: boolean;
  readonly isTest: boolean;
  readonly isDefault: boolean;

  constructor(spec: Spec, usage: Usage, mainFile?: string, wrapsAnother = false) {
    const candidate = candidateOf(spec, mainFile);
    this.spec = spec;
    this.usage = usage;
    this.name = spec.name;
    this.kind = spec.kind;
    this.files = productFilesOf(spec);
    this.path = this.files.path;
    this.mainFile = candidate.mainFile;
    this.isSecondary = candidate.isSecondary || wrapsAnother;
    this.isTest = candidate.isTest;
    this.isDefault = candidate.isDefault;
  }
}
