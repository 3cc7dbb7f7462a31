/** Explains objects whose intermediate code the link cannot read. */
import { resolve } from 'node:path';
import type { Diagnostic } from '@fornax/config';
import { formOf, isSystemLibrary, labelOf, type LinkedObject, objectsIn, readObjects, takenObjects } from './inputs.ts';

export interface FinishedLink {
  readonly root: string;
  /** Of the compiler that linked. */
  readonly family: string;
  readonly version: string;
  readonly args: readonly string[];
  /** Objects and archives, and those of them that were not compiled for this link. */
  readonly inputs: readonly string[];
  readonly prebuilt: readonly string[];
  /** What it printed. */
  readonly output: string;
}

const TROUBLE = /\berror\b|undefined|not recognized|plugin needed/;
const MAX_NAMED = 3;

/** A link can succeed without such an object's code, so one that did is looked at too, though only at a glance. */
export function foreignObjectError(link: FinishedLink): Diagnostic | undefined {
  const { root, args, inputs, output } = link;
  const isTroubled = TROUBLE.test(output);
  const suspects = isTroubled ? inputs : link.prebuilt.filter((path) => !isSystemLibrary(path));
  if (!suspects.some((path) => mayBeForeign(link, path, isTroubled))) return undefined;
  const objects = readObjects(root, inputs);
  const taken = new Set(takenObjects(objects, args).taken);
  // A mock object does not tell what it defines.
  const matters = (object: LinkedObject) =>
    taken.has(object) ||
    output.includes(`${object.path}: `) ||
    output.includes(`${object.path}@`) ||
    (object.facts.form === 'intel' && (output.includes('undefined') || leavesUndefined(link)));
  const [first, ...others] = objects.flatMap((object) => {
    const fault = faultOf(object, link);
    return fault && matters(object) ? [{ object, ...fault }] : [];
  });
  if (!first) return undefined;
  const notes = others
    .slice(0, MAX_NAMED)
    .map(({ object }) => ({ message: `so is ${labelOf(object)}, made by ${object.facts.maker}` }));
  if (others.length > MAX_NAMED) notes.push({ message: `so are ${others.length - MAX_NAMED} more` });
  const { object, reason, remedy } = first;
  return {
    severity: 'error',
    code: 'foreign-object',
    file: object.path,
    message: `${object.member ? `its member ${object.member}` : 'this object'} is intermediate code made by ${object.facts.maker} for link-time optimisation, ${reason}`,
    ...(notes.length > 0 && { notes }),
    remedy,
  };
}

function mayBeForeign(link: FinishedLink, path: string, isTroubled: boolean): boolean {
  for (const { read } of objectsIn(resolve(link.root, path))) {
    const form = formOf(read);
    if (form && (isTroubled || form === 'intel' || (form === 'gcc' && !readsGcc(link)))) return true;
    // A program that lacked a member's code would hardly have linked, so the first speaks for the rest.
    if (!isTroubled && !leavesUndefined(link)) break;
  }
  return false;
}

function leavesUndefined({ args }: FinishedLink): boolean {
  return args.some((arg) => /^(-Wl,)?-(shared|r)$|-whole-archive|-unresolved-symbols/.test(arg));
}

function usesLld({ args }: FinishedLink): boolean {
  return args.findLast((arg) => /^(-fuse-ld|--ld-path)=/.test(arg))?.includes('lld') === true;
}

function isTurnedOff({ args }: FinishedLink): boolean {
  return args.findLast((arg) => /^-f(no-)?lto(=|$)/.test(arg)) === '-fno-lto';
}

function readsGcc(link: FinishedLink): boolean {
  return link.family === 'gcc' && !usesLld(link) && !isTurnedOff(link);
}

function faultOf({ facts }: LinkedObject, link: FinishedLink): { reason: string; remedy: string } | undefined {
  const { form, isSlim, version = '', maker = '' } = facts;
  const { family, output } = link;
  const linker = `${family === 'gcc' ? 'GCC' : 'LLVM'} ${link.version}`;
  const cannot = (other: string, reader = linker) => ({
    reason: `which ${reader} cannot read`,
    remedy: `Compile it again with ${reader}, or without -flto and -ipo${other}.`,
  });
  if (form === 'intel' && isSlim) {
    const remedy = "Compile its source again with Fornax, or with Intel's compiler but without -ipo and -fast.";
    return { reason: "a mock object that only Intel's linker can read", remedy };
  }
  if (form === 'gcc' && readsGcc(link)) {
    const isOther = parseInt(version) !== parseInt(link.version) || output.includes(`version ${version} instead`);
    if (!isOther || !/bytecode stream|lto1: /.test(output)) return undefined;
    return cannot(isSlim ? `; or build everything with ${maker}` : '; or link with -fno-lto, to use its machine code');
  }
  if (form === 'gcc' && isSlim) {
    if (family !== 'gcc') return cannot('; or use the toolchain gcc');
    if (usesLld(link)) return { reason: 'which lld cannot read', remedy: 'Link without -fuse-ld=lld.' };
    const remedy = 'Link with IPO on, or compile it again without -flto and -ipo, or with -ffat-lto-objects.';
    return { reason: 'which this link has turned off', remedy };
  }
  if (form !== 'llvm' || !isSlim || !TROUBLE.test(output)) return undefined;
  if (family === 'gcc' && !usesLld(link)) return cannot('; or use the toolchain llvm');
  const isNewer = family === 'llvm' && parseInt(version) > parseInt(link.version) && !output.includes('undefined');
  if (isNewer || output.includes(`Producer: '${maker.replace(/^LLVM /, 'LLVM')}'`))
    return cannot(`; or build everything with ${maker}`, /Reader: '([^']+)'/.exec(output)?.[1]);
  if (usesLld(link) || !output.includes('not recognized')) return undefined;
  return { reason: 'which the chosen linker cannot read', remedy: 'Leave out -fuse-ld, so that lld links.' };
}
