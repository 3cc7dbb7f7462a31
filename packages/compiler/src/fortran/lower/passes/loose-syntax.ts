/** Forms that differ from the standard's only in how they are written. */
import type { Expression } from '../../parse/expression-tree.ts';
import { actionOf, type Declaration, type Heading } from '../../parse/statement-tree.ts';
import { resized } from '../../semantics/declare.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { typeFromSpec, typeOf } from '../../semantics/typing.ts';
import { typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { declaredBy } from '../uses.ts';

export const lowerLooseSyntax: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const { node } = site;
    for (const each of nodesOf(site)) lowerExpression(lowering, site, each);
    if (node.kind === 'declaration') lowerSizes(lowering, site, node);
    else if (node.kind === 'procedure') lowerHeading(lowering, site, node);
    else if (node.kind === 'attribute' && node.attribute.word === 'virtual')
      lowering.edit(site).replace(node.attribute, 'dimension ');
    else if (node.kind === 'parameter' && node.isBare) {
      lowering.note('bare-parameter', site);
      const edits = lowering.edit(site);
      edits.isRemoved = true;
      for (const { keyword, value } of node.definitions) {
        const { type, isImplicit } = site.scope.own(keyword.name);
        const [name, given] = [edits.of(keyword), edits.of(value)];
        const stated = type?.base === 'character' ? { ...type, length: undefined } : type;
        if (!isImplicit) edits.below.push(`parameter (${name} = ${given})`);
        else if (stated?.kind) edits.below.push(`${typeText(stated)}, parameter :: ${name} = ${given}`);
        else
          lowering.refuse(
            site,
            value,
            'The type of this value is not known',
            'Declare the name, and put the definition in parentheses.',
          );
      }
    }
    const action = actionOf(node);
    if (action.kind === 'action' && action.verb === 'return' && site.unit.what === 'program') {
      lowering.note('loose-syntax', site, action);
      lowering.edit(site).replace(action, 'stop');
    }
  }
};

function lowerExpression(lowering: Lowering, site: Site, node: Expression): void {
  const { text } = site.node.source;
  const respell = (span: Expression | { start: number; end: number }, template: string) => {
    lowering.note('loose-syntax', site, span);
    lowering.edit(site).replace(span, template);
  };
  if (node.kind === 'component' && node.period) {
    lowering.note('period-separator', site, node.period);
    lowering.edit(site).replace(node.period, '%');
  } else if (node.kind === 'returnLabel' && text[node.start] === '&')
    respell({ start: node.start, end: node.start + 1 }, '*');
  else if (node.kind === 'binary' && node.operator === '/=' && text[node.operatorSpan.start] === '<')
    respell(node.operatorSpan, '/=');
  else if (node.kind === 'omitted') respell(node, '%val(0_8)');
  else if (node.kind === 'array') {
    for (const range of node.items) {
      if (range.kind !== 'range' || !range.low || !range.high) continue;
      const index = lowering.freshName('index');
      const bounds = [range.low, range.high, range.stride].flatMap((bound) =>
        bound ? lowering.edit(site).of(bound) : [],
      );
      lowering.declareHidden(site.unit, index, `integer(${typeOf(range.low, site.scope)?.kind ?? 4}) :: ${index}`);
      respell(range, `(${index},${index}=${bounds.join()})`);
    }
  } else if (node.kind === 'builtIn') {
    lowering.note('built-in-function', site, node);
    const edits = lowering.edit(site);
    if (node.name === 'loc') edits.replace(node, `loc(${edits.of(node.operand)})`);
    else if (node.name === 'descr')
      lowering.refuse(
        site,
        node,
        "%DESCR passes OpenVMS's descriptor, which Linux does not have",
        'Pass the string and its length.',
      );
    else if (node.name === 'val' && typeOf(node.operand, site.scope)?.base === 'character')
      edits.wrap(node.operand, 'ichar(transfer(', ",' '))");
  }
}

/** INTEGER I*2 gets a statement of its own. */
function lowerSizes(lowering: Lowering, site: Site, { type, attributes, declarators }: Declaration): void {
  const { text } = site.node.source;
  const isMisplaced = ({ size, shape }: Declaration['declarators'][number]) =>
    size && (type.word !== 'character' || (shape && size.start < shape.start));
  if (!declarators.some(isMisplaced)) return;
  const edits = lowering.edit(site);
  edits.isRemoved = true;
  lowering.note('sized-type', site);
  for (const declarator of declarators) {
    const { size, name, shape } = declarator;
    const own = size && type.word !== 'character' ? declaredBy(site, declarator)?.type : undefined;
    const valueStart = Math.max(name.end, shape?.end ?? 0, size?.end ?? 0);
    const value = valueStart < declarator.end ? edits.of({ start: valueStart, end: declarator.end }) : '';
    const colons = attributes.length > 0 || /^\s*=/.test(text.slice(valueStart)) ? ' :: ' : ' ';
    const head = (own ? typeText(own) : edits.of(type)) + attributes.map((each) => `, ${edits.of(each)}`).join('');
    edits.below.push(
      head + colons + edits.of(name) + (shape ? edits.of(shape) : '') + (size && !own ? edits.of(size) : '') + value,
    );
  }
}

function lowerHeading(lowering: Lowering, site: Site, { type, size, word, name, parentheses, dummies }: Heading): void {
  if (type && size) {
    const edits = lowering.edit(site);
    lowering.note('sized-type', site, size);
    edits.replace(type, `${typeText(resized(typeFromSpec(type, site.scope), size, site.scope))} `);
    edits.replace(size, '');
  }
  if (word === 'function' && !parentheses) {
    lowering.note('loose-syntax', site, name);
    lowering.edit(site).wrap(name, '', '()');
  }
  for (const dummy of dummies) if (site.node.source.text[dummy.start] === '&') lowering.edit(site).replace(dummy, '*');
}
