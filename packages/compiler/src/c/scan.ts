export { scanCDefinitions, type CDefinitions } from './definitions.ts';
export { scanCIncludes, type CIncludes } from './includes.ts';
