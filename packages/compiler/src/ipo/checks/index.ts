export { type FinishedLink, foreignObjectError } from './foreign.ts';
export { splitMismatches } from './gcc-warnings.ts';
export { factsOf, isSystemLibrary, type LinkedObject, objectsIn, readObjects, staticInputs } from './inputs.ts';
export type { ObjectFacts } from './object-facts.ts';
