export { CATEGORIES, rowsFor } from './categories.ts';
export { mapOptions } from './equivalents.ts';
export { caveatOf, optionHelp, spellingsOf } from './help.ts';
export { type CommandLine, parseOptions } from './parse.ts';
export type { Front, Row } from './row.ts';
export { windowsAliases } from './windows.ts';
