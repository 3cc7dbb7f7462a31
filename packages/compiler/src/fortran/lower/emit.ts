/** Writes a lowered file, each line under the number of the line that it came from. */
import type { DirectiveNode, StatementNode } from '../parse/statement-tree.ts';
import { TextWriter } from '../preprocess/text-writer.ts';
import type { Site } from '../semantics/program.ts';
import type { Origin } from '../source/mapped-text.ts';
import type { Layout } from '../source/vendor-lines.ts';
import type { Edits, Piece } from './edits.ts';
import type { Lowering } from './lowering.ts';
import { withoutLeadingDollar } from './renaming.ts';

const MARGIN = 6;
const DEEPEST_INDENT = 60;
const LAST_LABEL = 99999;
/** The directives that a back end may obey. */
const KEPT = { gcc: /^(\$(omp|acc)|gcc\$)/, llvm: /^(\$(omp|acc|cuf)|dir\$ *ignore_tkr)/i };

export function emit(
  path: string,
  lines: readonly (StatementNode | DirectiveNode)[],
  lowering: Lowering,
  layout: Layout,
): Buffer {
  const emitter = new Emitter(path, layout);
  const sites = new Map(lowering.program.sites.map((site) => [site.node, site]));
  const terminals = freeTerminals(lowering);
  for (const node of lines) {
    if (node.kind === 'directive') {
      const own = `${node.source.sentinel} ${node.source.text}`;
      for (const line of lowering.directives.get(node) ?? (KEPT[lowering.options.flavor].test(own) ? [own] : []))
        emitter.directive(line, node.source.originAt(0));
      continue;
    }
    const edits = lowering.edits.get(node);
    if (!edits) emitter.statement(node, [{ text: node.source.text, offset: 0 }], node.source.label);
    else emitChanged(emitter, node, edits, respeller(lowering, sites.get(node)), terminals.get(node));
  }
  return emitter.bytes();
}

/** What passes wrote may name things that have been renamed since. */
function respeller({ renamed }: Lowering, site: Site | undefined): (text: string) => string {
  const respell = (word: string) => {
    const entity = renamed.size > 0 ? site?.scope.entity(word) : undefined;
    return (entity && renamed.get(entity)) ?? withoutLeadingDollar(word);
  };
  return (text) =>
    renamed.size > 0 || text.includes('$')
      ? text.replace(/'[^']*'|(?<![%\w$!])[a-z$][\w$]*(?![\w$(])/g, respell)
      : text;
}

const isSplit = ({ first, before, after, uncovered }: Edits) =>
  [first, before, after, uncovered].some(({ length }) => length > 0);

/** A loop that ends on a statement which becomes several gets a CONTINUE of its own. Returns that label by statement. */
function freeTerminals(lowering: Lowering): Map<StatementNode, number> {
  const terminals = new Map<StatementNode, number>();
  for (const { sites } of lowering.program.units) {
    let free = LAST_LABEL + 1;
    for (const { node, construct } of sites) {
      const { label } = node.source;
      const edits = label === undefined ? undefined : lowering.edits.get(node);
      if (!edits || !isSplit(edits) || construct.opener?.kind !== 'do' || construct.opener.terminal?.label !== label)
        continue;
      do free--;
      while (sites.some((site) => site.node.source.label === free));
      terminals.set(node, free);
      for (const site of sites)
        if (site.node.kind === 'do' && site.node.terminal && site.node.terminal.label === label)
          lowering.edit(site).replace(site.node.terminal, String(free));
    }
  }
  return terminals;
}

function emitChanged(
  emitter: Emitter,
  node: StatementNode,
  edits: Edits,
  respell: (text: string) => string,
  terminal: number | undefined,
): void {
  const write = (template: string, label?: number) => {
    if (template.startsWith('!')) emitter.directive(template.slice(1), node.source.originAt(0));
    else emitter.statement(node, edits.render(template, respell), label);
  };
  const { first, before, after, uncovered } = edits;
  let own = edits.isRemoved ? [] : [edits.of(node)];
  if (node.kind === 'if' && node.action && (before.length > 0 || after.length > 0)) {
    const { action } = node;
    own = [`${edits.of({ start: 0, end: action.start })} then`, ...before, edits.of(action), ...after, 'end if'];
  } else own = [...before, ...own, ...after];
  own = [...first, ...own];
  if (uncovered.length > 0) own = ['continue', 'block', `intrinsic :: ${uncovered.join(', ')}`, ...own, 'end block'];
  for (const template of edits.above) write(template);
  for (const [index, template] of own.entries()) write(template, index === 0 ? node.source.label : undefined);
  if (terminal !== undefined) write('continue', terminal);
  for (const template of edits.below) write(template);
}

class Emitter {
  readonly #writer: TextWriter;
  readonly #layout: Layout;

  constructor(path: string, layout: Layout) {
    this.#writer = new TextWriter(path, layout, { lineMarkers: true, forBackEnd: true });
    this.#layout = layout;
  }

  bytes(): Buffer {
    return this.#writer.bytes();
  }

  directive(text: string, at: Origin): void {
    this.#writer.writeAt(at, `!${text}`, true);
  }

  /** It breaks where the user's lines did, and keeps their columns until something is inserted. */
  statement({ source }: StatementNode, pieces: readonly Piece[], label: number | undefined): void {
    const { lineStarts = [] } = source;
    const lines = [{ at: source.originAt(0), text: '' }];
    let next = 0;
    for (const { text, offset } of pieces) {
      let from = 0;
      for (
        let start;
        offset !== undefined && (start = lineStarts[next]) !== undefined && start < offset + text.length;
        next++
      ) {
        const cut = Math.max(from, start - offset);
        const line = lines.at(-1);
        if (line) line.text += text.slice(from, cut);
        if (line?.text.trim()) lines.push({ at: source.originAt(offset + cut), text: '' });
        from = cut;
      }
      const line = lines.at(-1);
      if (line) line.text += text.slice(from);
    }
    for (const [index, { at, text }] of lines.entries()) {
      const indent = Math.min(at.column - 1, DEEPEST_INDENT);
      const start = index > 0 ? '' : `${label ?? ''}`;
      if (this.#layout.form === 'fixed')
        this.#writer.writeAt(at, (index > 0 ? '     &' : start.padEnd(MARGIN)).padEnd(indent) + text, true);
      else
        this.#writer.writeAt(
          at,
          (index > 0 ? '&'.padStart(indent) : (start && `${start} `).padEnd(indent)) +
            text +
            (index < lines.length - 1 ? '&' : ''),
          false,
        );
    }
  }
}
