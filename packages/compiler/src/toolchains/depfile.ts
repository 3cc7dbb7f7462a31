import { posix } from 'node:path';

const TOKEN = /\\\r?\n|[ \t]+|\r?\n|:(?=\s|$)|(?:\\+[ \t#:]|\$\$|:(?!\s|$)|\\(?!\r?\n)|[^\s\\:])+|[^]/g;

/** The prerequisites in make rules as compilers write them, normalised and without repeats. */
export function parseDepfile(text: string): string[] {
  const prerequisites = new Set<string>();
  let afterColon = false;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === ':') afterColon = true;
    else if (token === '\n' || token === '\r\n') afterColon = false;
    else if (afterColon && !/^(\\\r?\n|\s)/.test(token)) prerequisites.add(tidyPath(unescape(token)));
  }
  return [...prerequisites];
}

function unescape(word: string): string {
  return word
    .replace(/(\\+)([ \t])/g, (_, slashes: string, blank: string) => '\\'.repeat(slashes.length >> 1) + blank)
    .replace(/\\([#:])/g, '$1')
    .replaceAll('$$', '$');
}

/** `link/../x` is not `x`, so a path that climbs in the middle stays as the compiler opened it. */
export function tidyPath(path: string): string {
  return /[^./]\/(\.\/)*\.\.\//.test(path) ? path.replace(/^(\.\/)+/, '') : posix.normalize(path);
}
