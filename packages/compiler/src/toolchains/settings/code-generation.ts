import type { Settings } from '@fornax/config';
import { harmlessLosses, isFlang, switchFlag } from './flag-choices.ts';
import type { Translation, Translator } from './translation.ts';

const STACK_PROTECTORS = {
  none: '-fno-stack-protector',
  buffers: '-fstack-protector',
  strong: '-fstack-protector-strong',
  all: '-fstack-protector-all',
};

export const translateCodeGeneration: Translator = (settings, destination) => {
  const { addressBits, gprof } = settings;
  const size = addressBits ? [`-m${addressBits}`] : [];
  const link = { link: [...size, ...(gprof ? ['-pg'] : [])] };
  if (destination.language === undefined) return [link];
  if (destination.language === 'asm') return [link, { compile: size }];
  return [link, { compile: forAll(settings) }, ...(isFlang(destination) ? forFlang(settings) : [forOthers(settings)])];
};

function forAll({ cpu, tuneFor, codeModel, pic, pie, framePointer, instrumentFunctions }: Settings): string[] {
  return [
    ...(cpu ? [`-march=${cpu}`] : []),
    ...(tuneFor ? [`-mtune=${tuneFor}`] : []),
    ...(codeModel ? [`-mcmodel=${codeModel}`] : []),
    ...(pie && !pic ? ['-fPIE'] : []),
    ...switchFlag('omit-frame-pointer', framePointer === undefined ? undefined : !framePointer),
    ...(instrumentFunctions ? ['-finstrument-functions'] : []),
  ];
}

function vectorWidth({ wideVectors }: Settings): string[] {
  return wideVectors === undefined ? [] : [`-mprefer-vector-width=${wideVectors ? 512 : 256}`];
}

function forOthers(settings: Settings): Translation {
  const { addressBits, cpuFeatures = [], visibility, stackProtector } = settings;
  return {
    compile: [
      ...(addressBits ? [`-m${addressBits}`] : []),
      // Intel's 32-bit code computes with SSE2 too, where GCC's would keep the x87's extra digits.
      ...(addressBits === 32 && settings.dialect ? ['-msse2', '-mfpmath=sse'] : []),
      ...cpuFeatures.map((feature) => `-m${feature}`),
      ...vectorWidth(settings),
      ...(visibility ? [`-fvisibility=${visibility}`] : []),
      ...switchFlag('function-sections', settings.functionSections),
      ...switchFlag('data-sections', settings.dataSections),
      ...(stackProtector ? [STACK_PROTECTORS[stackProtector]] : []),
      ...(settings.gprof ? ['-pg'] : []),
    ],
  };
}

function forFlang(settings: Settings): Translation[] {
  const { addressBits, cpuFeatures = [], visibility, stackProtector } = settings;
  return [
    {
      compile: [
        ...cpuFeatures.flatMap((feature) => ['-target-feature', `+${feature}`]),
        ...vectorWidth(settings),
      ].flatMap((word) => ['-Xflang', word]),
      lost: addressBits === 32 ? [{ setting: 'addressBits', changesResults: true }] : [],
    },
    harmlessLosses(settings, ['functionSections', 'dataSections', 'gprof']),
    harmlessLosses(settings, visibility === 'default' ? [] : ['visibility']),
    harmlessLosses(settings, stackProtector === 'none' ? [] : ['stackProtector']),
  ];
}
