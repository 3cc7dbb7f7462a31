// Node 20 can neither run TypeScript nor forget an ES module, so a user's module is turned into a plain function.
import type { AnyNode, ImportDeclaration } from 'acorn';
import { full as walk } from 'acorn-walk';
import { compileFunction } from 'node:vm';
import { transform } from 'sucrase';
import type { Position } from '../../diagnostic.ts';
import type { SourceText } from '../source-text.ts';
import { parseModule } from './parse-module.ts';

export interface StaticImport {
  readonly specifier: string;
  /** The exports that the module takes by name. */
  readonly names: readonly string[];
  readonly position: () => Position;
}

/** What a module's code sees around it. */
export interface ModuleScope {
  readonly module: { exports: unknown };
  readonly exports: unknown;
  readonly require: (specifier: string) => unknown;
  readonly __filename: string;
  readonly __dirname: string;
  /** The exports of each static import, in order. */
  readonly __fornaxImports: readonly unknown[];
  readonly __fornaxImport: (specifier: unknown) => Promise<unknown>;
  readonly __fornaxMeta: object;
}

export interface CompiledModule {
  readonly isEsModule: boolean;
  readonly imports: readonly StaticImport[];
  /** With `mayAwait`, the code can use `await` at its top level and the result is a promise. */
  run(scope: ModuleScope, mayAwait: boolean): unknown;
}

export function compileModule(source: SourceText, filename: string): CompiledModule {
  const { code, program, positionOf } = parseModule(source);
  const isEsModule = /\.m[jt]s$/.test(filename) || program.body.some(({ type }) => /^(Import|Export)/.test(type));
  const imports: StaticImport[] = [];
  const edits: { start: number; end: number; text: string }[] = [];
  const visit = (node: AnyNode) => {
    const { start, end } = node;
    if (node.type === 'MetaProperty' && node.meta.name === 'import') edits.push({ start, end, text: '__fornaxMeta' });
    else if (node.type === 'ImportExpression') edits.push({ start, end: start + 6, text: '__fornaxImport' });
    else if ('source' in node && node.source) {
      // Marked rather than left to `require`, a name that the module may declare for itself.
      edits.push({ start: node.source.start, end: node.source.end, text: `'__fornaxImports:${imports.length}'` });
      const names = node.type === 'ImportDeclaration' ? importedNames(node) : [];
      imports.push({ specifier: String(node.source.value), names, position: () => positionOf(node) });
    }
  };
  walk(program, visit);
  const edited = edits
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
  const body = isEsModule ? withoutModuleSyntax(edited) : edited;
  return {
    isEsModule,
    imports,
    run(scope, mayAwait) {
      const keyword = mayAwait && program.sourceType === 'module' ? 'async ' : '';
      const wrapper = compileFunction(`return (${keyword}() => {${body}\n})();`, Object.keys(scope), { filename });
      return wrapper.apply(scope.exports, Object.values(scope)) as unknown;
    },
  };
}

function importedNames({ specifiers }: ImportDeclaration): string[] {
  return specifiers.flatMap((specifier) => {
    if (specifier.type !== 'ImportSpecifier') return specifier.type === 'ImportDefaultSpecifier' ? ['default'] : [];
    return specifier.imported.type === 'Identifier' ? specifier.imported.name : String(specifier.imported.value);
  });
}

function withoutModuleSyntax(code: string): string {
  const commonJs = transform(code, { transforms: ['imports'], disableESTransforms: true }).code;
  return commonJs.replace(/require\('__fornaxImports:(\d+)'\)/g, '__fornaxImports[$1]');
}
