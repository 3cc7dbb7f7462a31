import type { Settings } from '@fornax/config';
import type { Compiler } from '../toolchain.ts';
import { harmlessLosses, isFlang, switchFlag } from './flag-choices.ts';
import type { Destination, Translation, Translator } from './translation.ts';

/** What the model comes to, once the single settings have had their say. Undefined leaves it to the back end. */
interface Liberties {
  readonly reorder: boolean;
  readonly reciprocals: boolean;
  readonly limitedComplex: boolean;
  readonly fuse: boolean | undefined;
}

/** No model assumes finite numbers, as -ffast-math would: tests for NaN must keep working. */
export const translateFloatingPoint: Translator = (settings, destination) => {
  const { family, language } = destination;
  if (language === undefined || language === 'asm') return [];
  const may = libertiesOf(settings, destination);
  const compile = [
    ...(may.reorder ? ['-fassociative-math', '-fno-signed-zeros'] : []),
    ...(may.reciprocals ? ['-freciprocal-math'] : []),
    ...(may.limitedComplex ? [family === 'gcc' ? '-fcx-limited-range' : '-fcomplex-arithmetic=basic'] : []),
    ...(may.fuse === undefined ? [] : [`-ffp-contract=${may.fuse ? 'fast' : 'off'}`]),
  ];
  return [{ compile }, ...(isFlang(destination) ? forFlang(settings) : [forOthers(settings, may, destination)])];
};

/**
 * gfortran reads the C library's list of vector functions before every source, whatever the model. Only -nostdinc stops
 * it, so the folders that this drops are named again.
 */
export function gfortranScalarFunctions({ language, settings, compile, moduleDirs, systemDirs }: Compiler): string[] {
  const { floatingPoint = 'fast', vectorMathFunctions = floatingPoint.startsWith('fast') } = settings;
  if (language !== 'fortran' || vectorMathFunctions || compile.includes('-nostdinc')) return [];
  return [
    '-nostdinc',
    ...moduleDirs.filter((dir) => dir.endsWith('/finclude')).flatMap((dir) => ['-fintrinsic-modules-path', dir]),
    ...systemDirs.flatMap((dir) => ['-idirafter', dir]),
  ];
}

function libertiesOf(settings: Settings, { language }: Destination): Liberties {
  const { floatingPoint: model, checks } = settings;
  const isFast = model === 'fast' || model === 'fastest';
  const traps = settings.floatingPointExceptions === 'trap' || checks.includes('floating-point');
  // To the back ends, C's parentheses are only syntax.
  const keepsOrder = (settings.exactExceptions ?? traps) || (language !== 'fortran' && settings.protectParentheses);
  return {
    reorder: isFast && !keepsOrder,
    reciprocals: !(settings.exactDivision ?? model !== 'fastest'),
    limitedComplex: settings.limitedComplexRange ?? model === 'fastest',
    fuse: settings.fusedMultiplyAdd ?? (model === 'strict' || model === 'consistent' ? false : undefined),
  };
}

function forOthers(settings: Settings, may: Liberties, { family, language }: Destination): Translation {
  const isStrict = settings.floatingPoint === 'strict';
  const keepsExceptions = settings.exactExceptions ?? isStrict;
  return {
    compile: [
      // GCC reorders nothing while it minds traps.
      ...(may.reorder ? ['-fno-trapping-math'] : []),
      ...(keepsExceptions && family === 'llvm' ? ['-ffp-exception-behavior=strict'] : []),
      ...(isStrict ? ['-frounding-math'] : []),
      ...(language === 'fortran' ? forGfortran(settings) : switchFlag('math-errno', settings.mathErrno)),
    ],
  };
}

function forGfortran({ protectParentheses, floatingPointExceptions }: Settings): string[] {
  return [
    ...switchFlag('protect-parens', protectParentheses),
    ...(floatingPointExceptions === 'trap' ? ['-ffpe-trap=invalid,zero,overflow'] : []),
  ];
}

function forFlang(settings: Settings): Translation[] {
  const { floatingPointExceptions, floatingPoint, dialect } = settings;
  return [
    // A dialect's run-time library sets the traps.
    {
      lost:
        floatingPointExceptions === 'trap' && !dialect
          ? [{ setting: 'floatingPointExceptions', changesResults: true }]
          : [],
    },
    // It keeps values and fuses nothing, but folds constants whatever the rounding mode.
    harmlessLosses(settings, floatingPoint === 'strict' ? ['floatingPoint'] : []),
  ];
}
