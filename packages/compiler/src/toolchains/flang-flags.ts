import type { Check, Diagnostic, Settings } from '@fornax/config';
import { wholeProgramFlags } from './common-flags.ts';
import type { FortranLayout } from './toolchain.ts';

/** flang has no -Wall. All that it does not say by default comes with -pedantic. */
const WARNINGS = { none: ['-w'], default: [], all: ['-pedantic'], extra: ['-pedantic'] } as const;
const DEBUG_CHECKS: readonly Check[] = ['bounds', 'pointers', 'loops'];

export function flangSettingFlags(settings: Settings): string[] {
  const { optimize = 2, fortranStandard = 'legacy' } = settings;
  return [
    `-O${optimize === 'size' ? 2 : optimize}`,
    ...(settings.pic ? ['-fPIC'] : []),
    ...(settings.debug ? ['-g'] : []),
    ...(fortranStandard === 'legacy' ? [] : ['-std=f2018']),
    ...WARNINGS[settings.warnings ?? 'default'],
    ...(settings.warningsAsErrors ? ['-Werror'] : []),
    ...wholeProgramFlags(settings),
  ];
}

/** The settings that flang has no option for. The checks that `debug` has built in count only if the user asked for any. */
export function flangWarnings({ optimize, fortranStandard, checks }: Settings, asksForChecks: boolean): Diagnostic[] {
  const isBuiltIn = !asksForChecks && DEBUG_CHECKS.every((check) => checks.includes(check));
  const lost = checks.filter((check) => !isBuiltIn || !DEBUG_CHECKS.includes(check));
  return [
    optimize === 'size' && '`optimize: size`, so Fortran is compiled with -O2',
    /^f(95|200\d)$/.test(fortranStandard ?? '') && `\`fortranStandard: ${fortranStandard}\`, so f2018 is used`,
    lost.length > 0 && `\`checks: [${lost.join(', ')}]\`, so Fortran is compiled without`,
  ]
    .filter((text) => text !== false)
    .map((text) => ({
      severity: 'warning',
      code: 'unsupported-setting',
      message: `flang has no option for ${text}`,
      remedy: 'Move the setting to a configuration with `toolchain: gcc`, or to a `files` rule for C and C++.',
    }));
}

export function flangLayoutFlags({ form, fixedLineLength, preprocess }: FortranLayout): string[] {
  const length = form === 'fixed' ? [`-ffixed-line-length=${fixedLineLength || 'none'}`] : [];
  // Naming the language makes the suffix irrelevant.
  return ['-x', 'f95', preprocess ? '-cpp' : '-nocpp', `-f${form}-form`, ...length];
}
