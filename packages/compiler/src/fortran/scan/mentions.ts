import type { SourceForm } from '../source/options.ts';

/** Every name that a file might hold, and some that it does not: words in strings count, as do keywords. */
export interface Mentions {
  /** In lower case, with a blank between them. */
  words: string;
  /** Fixed form has no blanks to end a name, so any part of a word may be one. */
  runTogether: boolean;
}

/** gfortran lets a name follow some keywords with no blank, even in free form. */
const KEYWORD = new RegExp(
  '^(?:allocatable|asynchronous|backspace|call|codimension|common|contiguous|cycle|data|dimension|do\\d*|' +
    'endfile|entry|(?:error)?stop|exit|external|flush|function|(?:go)?to|import|intrinsic|optional|pause|pointer|print|' +
    'private|procedure|protected|public|read|return|rewind|save|subroutine|target|type|value|volatile)(?=[a-z])',
);
/** What comes before the kind in `1_k`, `1.d0_k` and `.true._k`. */
const BEFORE_KIND = /^\d*(?:[deq]\d*)?_/;

export function mentionsIn(texts: readonly string[], form: SourceForm): Mentions {
  const runTogether = form === 'fixed';
  const text = texts.join(';').toLowerCase();
  const words = new Set((runTogether ? text.replace(/[\0- ]+/g, '') : text).match(/[\w$]+/g));
  if (!runTogether) {
    for (const word of [...words]) {
      words.add(word.replace(KEYWORD, '')).add(word.replace(BEFORE_KIND, ''));
      // As in `real*8x`, and the kind in `k_'text'`.
      words.add(word.replace(/^\d+/, '')).add(word.replace(/_$/, ''));
    }
  }
  return { words: [...words].filter((word) => (runTogether ? /[a-z]/ : /^[a-z$]/).test(word)).join(' '), runTogether };
}

export function mentionTest({ words, runTogether }: Mentions): (name: string) => boolean {
  if (runTogether) return (name) => words.includes(name);
  const all = new Set(words.split(' '));
  return (name) => all.has(name);
}
