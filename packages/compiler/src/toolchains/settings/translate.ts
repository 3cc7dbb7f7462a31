import { type Diagnostic, FornaxError, type Settings } from '@fornax/config';
import { LANGUAGE_NAMES } from '../../languages.ts';
import { translateCodeGeneration } from './code-generation.ts';
import { translateFloatingPoint } from './floating-point.ts';
import { translateInlining } from './inlining.ts';
import { translateOptimization } from './optimization.ts';
import { translateParallelism } from './parallel.ts';
import { translateDebugSettings } from './debugging.ts';
import { translateLanguageSettings } from './language.ts';
import { translateProductSettings } from './products.ts';
import { translateProfiling } from './profiling.ts';
import { markFlushing } from './start-up.ts';
import type { Destination, Loss, Translator } from './translation.ts';
import { translateWarningSettings } from './warnings.ts';

const TRANSLATORS: readonly Translator[] = [
  translateDebugSettings,
  translateWarningSettings,
  translateOptimization,
  translateInlining,
  translateCodeGeneration,
  translateFloatingPoint,
  translateLanguageSettings,
  translateParallelism,
  translateProfiling,
  markFlushing,
  translateProductSettings,
];

export interface Translated {
  readonly compile: readonly string[];
  readonly link: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export function translateSettings(settings: Settings, destination: Destination): Translated {
  const parts = TRANSLATORS.flatMap((translate) => translate(settings, destination));
  const faults = parts.flatMap(({ lost = [] }) => lost).map((loss) => describeLoss(loss, settings, destination));
  const errors = faults.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new FornaxError(errors);
  return {
    compile: parts.flatMap(({ compile = [] }) => compile),
    link: parts.flatMap(({ link = [] }) => link),
    warnings: faults,
  };
}

function describeLoss(
  { setting, changesResults }: Loss,
  settings: Settings,
  { family, language }: Destination,
): Diagnostic {
  const who = `${family.toUpperCase()}'s ${language ? `${LANGUAGE_NAMES[language]} compiler` : 'link'}`;
  return {
    severity: changesResults ? 'error' : 'warning',
    code: 'unsupported-setting',
    message: `${who} cannot honour \`${setting}: ${JSON.stringify(settings[setting])}\`${changesResults ? ', and results would differ without it' : ''}`,
    remedy: `Take out the setting, or the option that gives it${family === 'llvm' ? '; or use the toolchain gcc' : ''}.${
      language === 'fortran' && !settings.dialect ? ' Some settings need `dialect: intel`.' : ''
    }`,
  };
}
