/** MSBuild's conditions: comparisons of text, Exists, !, and, or. */
import type { XmlElement } from '@fornax/config/xml';
import type { Scene } from './scene.ts';

const TOKEN = /'[^']*'|[=!]=|\$\([\w.]+\)|[\w.]+|\S/g;
const MOST_TOKENS = 500;

/** One that cannot be read is false, with a warning. */
export function holds({ attributes: { Condition: condition = '' }, position }: XmlElement, scene: Scene): boolean {
  const tokens: string[] = condition.match(TOKEN) ?? [];
  if (tokens.length === 0) return true;
  let isUnderstood = tokens.length <= MOST_TOKENS;
  const accept = (word: string) => tokens[0]?.toLowerCase() === word && tokens.shift() !== undefined;
  const expect = (word: string) => (isUnderstood &&= accept(word));
  const text = (): string => {
    const token = tokens.shift() ?? '';
    isUnderstood &&= /^('.*'|\$\(.*|[\w.]+)$/s.test(token) && !/\$\([^)]*[([]/.test(token);
    return scene.substitute(token.replace(/^'|'$/g, ''), position);
  };
  const term = (): boolean => {
    if (accept('!')) return !term();
    const isExists = accept('exists');
    if (accept('(')) {
      const value = isExists ? exists(text(), scene) : either();
      expect(')');
      return value;
    }
    const left = text().toLowerCase();
    if (accept('==')) return left === text().toLowerCase();
    if (accept('!=')) return left !== text().toLowerCase();
    isUnderstood &&= left === 'true' || left === 'false';
    return left === 'true';
  };
  const both = (): boolean => {
    let value = term();
    while (accept('and')) value = term() && value;
    return value;
  };
  const either = (): boolean => {
    let value = both();
    while (accept('or')) value = both() || value;
    return value;
  };
  const value = isUnderstood && either();
  if (isUnderstood && tokens.length === 0) return value;
  scene.report.warn(
    'ide-unknown-option',
    `the condition "${condition}" is not understood, and is taken as false`,
    position,
  );
  return false;
}

function exists(name: string, { disk, folder }: Scene): boolean {
  return name !== '' && !/^\\|^[a-z]:/i.test(name) && disk.matches(folder, name).length > 0;
}
