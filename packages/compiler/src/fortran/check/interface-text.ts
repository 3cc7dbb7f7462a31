import { typeName } from './mismatches.ts';
import type { Dummy, ProcedureSummary } from './summary.ts';

/** The module that -gen-interfaces writes for people to read. Shapes are reduced to what a caller must know. */
export function interfaceText({ name, isFunction, result, dummies }: ProcedureSummary): string {
  const word = isFunction ? 'function' : 'subroutine';
  const typed = (type: Dummy['type']) =>
    type?.base === 'character'
      ? 'character(*)'
      : !type || type.base === 'derived' || type.base === 'any'
        ? 'type(*)'
        : typeName(type).toLowerCase();
  const declaration = ({ name: own, form, type, rank = 0, intent, isOptional, hasDescriptor }: Dummy) => {
    if (form !== 'data') return form === 'label' ? [] : `external :: ${own}`;
    const shape = rank === 0 ? '' : hasDescriptor ? `(${Array(rank).fill(':').join()})` : '(*)';
    const hasIntent = intent !== undefined && typed(type) !== 'type(*)';
    return `${typed(type)}${hasIntent ? `, intent(${intent})` : ''}${isOptional ? ', optional' : ''} :: ${own}${shape}`;
  };
  const hasResultType = result !== undefined && result.base !== 'derived' && result.base !== 'character';
  return [
    '! Written by Fornax for -gen-interfaces. It is written again at each compile.',
    `module ${name}__genmod`,
    '  interface',
    `    ${word} ${name}(${dummies.map((dummy) => dummy.name).join(', &\n      ')})`,
    ...[...dummies.flatMap(declaration), ...(hasResultType ? [`${typed(result)} :: ${name}`] : [])].map(
      (line) => `      ${line}`,
    ),
    `    end ${word}`,
    '  end interface',
    'end module',
    '',
  ].join('\n');
}
