/** What the front end needs to know of the run-time library. Its sources are behind `./build`, and load only when it is built. */
export { interfaceOf, type Routine } from './interfaces.ts';
export { type Conversion, CONVERSIONS, type Key, KEYS, keyNumber, type Mode, modeBits } from './protocol.ts';
export { isLibraryModule, isWindowsModule, privateRoutines, WINDOWS_MODULE_REMEDY } from './routines.ts';
