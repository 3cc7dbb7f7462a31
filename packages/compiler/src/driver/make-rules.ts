import { posix } from 'node:path';
import type { DriverOptions } from './driver-options.ts';
import { type DriverSource, outputOf, STANDARD_STREAM, stemOf } from './plan.ts';

/** The files of one compile, besides its source and its object. */
export interface Dealings {
  readonly includes: readonly string[];
  readonly modulesRead?: readonly string[];
  readonly modulesWritten?: readonly string[];
}

export function quotedForMake(text: string): string {
  return text.replace(/[ \t#]/g, '\\$&').replaceAll('$', '$$$$');
}

/** `-` is stdout. */
export function rulesFileOf(source: DriverSource, driver: DriverOptions): string {
  const { dependencyFile, stopAfter, output } = driver;
  if (dependencyFile !== undefined) return dependencyFile;
  if (stopAfter === 'dependencies') return output ?? STANDARD_STREAM;
  if (output === undefined || output === STANDARD_STREAM) return `${stemOf(source)}.d`;
  const { dir, name } = posix.parse(outputOf(source, driver) ?? output);
  return posix.join(dir, `${name}.d`);
}

export function makeRules(
  source: DriverSource,
  driver: DriverOptions,
  dealings: Dealings,
  systemDirs: readonly string[],
): string {
  const { stopAfter, output, dependencyTargets = [] } = driver;
  const { includes, modulesRead = [], modulesWritten = [] } = dealings;
  const made =
    stopAfter === 'object' || stopAfter === 'assembly' ? outputOf(source, driver) : stopAfter ? undefined : output;
  const targets =
    dependencyTargets.length > 0 ? dependencyTargets.join(' ') : quotedForMake(made ?? `${stemOf(source)}.o`);
  const isListed = (path: string) =>
    driver.dependencies === 'all' || !systemDirs.some((dir) => path.startsWith(`${dir}/`));
  const own = source.path === STANDARD_STREAM ? [] : [source.path];
  const headers = includes.filter(isListed);
  const rule = (target: string, needs: readonly string[]) =>
    `${target}:${needs.map((path) => ` ${quotedForMake(path)}`).join(' \\\n')}\n`;
  return [
    rule(targets, [...own, ...headers, ...modulesRead.filter(isListed)]),
    ...modulesWritten.map((module) => rule(quotedForMake(module), own)),
    ...(driver.phonyHeaders ? headers.map((header) => rule(quotedForMake(header), [])) : []),
  ].join('');
}
