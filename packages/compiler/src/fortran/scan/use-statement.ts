import { COLON, COMMA, OPEN_PAREN } from '../source/characters.ts';
import type { ModuleNature } from './fortran-scan.ts';
import { ARROW, DOUBLE_COLON } from './tokenize.ts';
import type { Tokens } from './tokens.ts';

/** Names are in lower case. A generic specification has no blanks: `operator(.dot.)`, `assignment(=)`. */
export interface UseItem {
  readonly local: string;
  /** Its name in the module; it differs from `local` in a rename. */
  readonly remote: string;
}

export interface UseStatement {
  readonly module: string;
  readonly nature?: ModuleNature;
  /** With ONLY, `items` is all that the statement imports. Without, it imports everything and they are renames. */
  readonly only: boolean;
  readonly items: readonly UseItem[];
}

/** F2018 R1409, from just past the keyword. */
export function parseUse(tokens: Tokens): UseStatement | undefined {
  let nature: ModuleNature | undefined;
  if (tokens.accept(COMMA)) {
    const word = tokens.name();
    if (word !== 'intrinsic' && word !== 'non_intrinsic') return undefined;
    nature = word;
  }
  tokens.accept(DOUBLE_COLON);
  const module = tokens.name();
  if (module === undefined || !(tokens.atEnd || tokens.accept(COMMA))) return undefined;

  const only = tokens.kind(tokens.at + 1) === COLON && tokens.keyword('only') && tokens.accept(COLON);
  const items: UseItem[] = [];
  do {
    const local = parseItemName(tokens);
    if (local !== undefined) items.push({ local, remote: (tokens.accept(ARROW) && parseItemName(tokens)) || local });
  } while (tokens.nextItem());
  return { module, ...(nature && { nature }), only, items };
}

function parseItemName(tokens: Tokens): string | undefined {
  let name = tokens.name();
  if (name === undefined || tokens.kind() !== OPEN_PAREN) return name;
  const end = Math.min(tokens.after(tokens.at), tokens.count);
  for (let token = tokens.at; token < end; token++) name += tokens.word(token);
  tokens.seek(end);
  return name;
}
