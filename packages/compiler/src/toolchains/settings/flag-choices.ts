import type { Settings } from '@fornax/config';
import type { Destination, Translation } from './translation.ts';

export function isFlang({ family, language }: Destination): boolean {
  return family === 'llvm' && language === 'fortran';
}

/** -fNAME or -fno-NAME, or nothing if the setting is not given. */
export function switchFlag(name: string, isOn: boolean | undefined): string[] {
  return isOn === undefined ? [] : [`-f${isOn ? '' : 'no-'}${name}`];
}

/** Warnings for those of the settings that ask for something. */
export function harmlessLosses(settings: Settings, keys: readonly (keyof Settings)[]): Translation {
  return { lost: keys.filter((key) => settings[key]).map((setting) => ({ setting, changesResults: false })) };
}

/** Settings that tell two compilers apart although their translated flags may be the same. */
export function unflaggedSettings(settings: Settings): unknown[] {
  const { flushToZero, floatingPoint, floatingPointExceptions, vectorMathFunctions, x87Precision, openmpStubs } =
    settings;
  return [
    flushToZero,
    floatingPoint,
    floatingPointExceptions,
    vectorMathFunctions,
    x87Precision,
    openmpStubs,
    settings.profiling,
    settings.dispatch,
    settings.ipo && [settings.ipoJobs, settings.ipoPartitions, settings.fatObjects],
  ];
}
