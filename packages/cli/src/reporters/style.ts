const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR = '', FORCE_COLOR = '0' } = process.env;
  const coloured = NO_COLOR === '' && (FORCE_COLOR !== '0' || isTerminal(stream));
  return (style, text) => (coloured ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}
