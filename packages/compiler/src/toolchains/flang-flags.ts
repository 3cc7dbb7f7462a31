import type { Diagnostic, Settings } from '@fornax/config';
import { wholeProgramFlags } from './common-flags.ts';
import type { FortranLayout } from './toolchain.ts';

/** flang has no -Wall. All that it does not say by default comes with -pedantic. */
const WARNINGS = { none: ['-w'], default: [], all: ['-pedantic'], extra: ['-pedantic'] } as const;

export function flangSettingFlags(settings: Settings): string[] {
  const { optimize = 2, fortranStandard = 'legacy' } = settings;
  return [
    `-O${optimize === 'size' ? 2 : optimize}`,
    ...(settings.pic ? ['-fPIC'] : []),
    ...(settings.debug ? ['-g'] : []),
    ...(fortranStandard === 'legacy' ? [] : ['-std=f2018']),
    ...(settings.implicitNone ? ['-fimplicit-none'] : []),
    ...WARNINGS[settings.warnings ?? 'default'],
    ...(settings.warningsAsErrors ? ['-Werror'] : []),
    ...wholeProgramFlags(settings),
  ];
}

/** The settings that flang has no option for. */
export function flangWarnings({ optimize, fortranStandard, checks, explicitInterfaces }: Settings): Diagnostic[] {
  return [
    optimize === 'size' && '`optimize: size`, so Fortran is compiled with -O2',
    /^f(95|200\d)$/.test(fortranStandard ?? '') && `\`fortranStandard: ${fortranStandard}\`, so f2018 is used`,
    checks.length > 0 && `\`checks: [${checks.join(', ')}]\`, so Fortran is compiled without`,
    explicitInterfaces === true && '`explicitInterfaces`, so calls without an interface are let through',
  ]
    .filter((text) => text !== false)
    .map((text) => ({
      severity: 'warning',
      code: 'unsupported-setting',
      message: `flang has no option for ${text}`,
      remedy:
        'Use `toolchain: gcc` for it, or keep it from the Fortran files. `checks: false` turns off those of `debug`.',
    }));
}

export function flangLayoutFlags({ form, fixedLineLength, preprocess }: FortranLayout): string[] {
  const length = form === 'fixed' ? [`-ffixed-line-length=${fixedLineLength || 'none'}`] : [];
  // Naming the language makes the suffix irrelevant.
  return ['-x', 'f95', preprocess ? '-cpp' : '-nocpp', `-f${form}-form`, ...length];
}
