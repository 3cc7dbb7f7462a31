/** Each part of a project that has a say over a file's settings, in the order in which they apply. */
import { BUILT_IN_CONFIGURATIONS, type FileRule, isMap, type Locate, pathMatcher, patternList } from '@fornax/config';
import type { DescribedProject } from '../../load-project.ts';
import type { CommandLine } from '../../options.ts';

export interface Layer {
  readonly title: string;
  readonly values: Readonly<Record<string, unknown>>;
  /** Takes a key path within `values`. */
  readonly locate: Locate;
}

export function layersOf(
  { project, foreign, origin, source }: DescribedProject,
  { toolchain, dialect, flags, ipo }: CommandLine,
  target: string | undefined,
  file: string | undefined,
): Layer[] {
  const nowhere = () => undefined;
  // What all of an IDE's configurations say is moved up, but is written in each.
  const own = project.lineage.find((name) => origin?.byConfiguration?.has(name));
  const inForeign: Locate = (path) =>
    origin?.locate?.(own === undefined || path[0] === 'configurations' ? path : ['configurations', own, ...path]) ??
    (origin?.file === undefined ? undefined : { file: origin.file });
  const descriptions = [
    { data: foreign as unknown, locate: inForeign },
    { data: source?.data, locate: (path: readonly PropertyKey[]) => source?.locate(path) },
  ];
  const at = (title: string, path: readonly string[]): Layer[] =>
    descriptions.flatMap(({ data, locate }) => {
      const values = path.reduce(
        (part, key) => (isMap(part) && Object.hasOwn(part, key) ? part[key] : undefined),
        data,
      );
      return isMap(values)
        ? [{ title, values, locate: (rest: readonly PropertyKey[]) => locate([...path, ...rest]) }]
        : [];
    });
  const scopes = [
    ...at('project', []),
    ...project.lineage.flatMap((name) => [
      { title: `built-in configuration ${name}`, values: BUILT_IN_CONFIGURATIONS.get(name) ?? {}, locate: nowhere },
      ...at(`configuration ${name}`, ['configurations', name]),
    ]),
    ...(target === undefined
      ? []
      : [
          ...at(`target ${target}`, ['targets', target]),
          ...project.lineage.flatMap((name) =>
            at(`target ${target} in ${name}`, ['configurations', name, 'targets', target]),
          ),
        ]),
  ];
  const rules = scopes.flatMap(({ values, locate }) =>
    (((values as Layer['values']).files ?? []) as FileRule[]).flatMap((rule, index): Layer[] =>
      file !== undefined && pathMatcher(rule.match)(file)
        ? [
            {
              title: `files ${patternList(rule.match).join(' ')}`,
              values: rule,
              locate: (rest) => locate(['files', index, ...rest]),
            },
          ]
        : [],
    ),
  );
  return [
    ...scopes,
    ...rules,
    { title: 'command line', values: { toolchain, dialect, flags, ipo: ipo || undefined }, locate: nowhere },
  ];
}
