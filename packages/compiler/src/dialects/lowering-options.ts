import type { Settings } from '@fornax/config';
import type { Mode } from '@fornax/runtime';
import type { LoweringOptions } from '../fortran/lower/options.ts';
import { NATURAL_ALIGNMENT } from '../fortran/parse/vendor-directives.ts';
import type { FortranScan } from '../fortran/scan/fortran-scan.ts';
import type { Flavor } from '../fortran/source/options.ts';
import { backEndKinds, storageOf } from '../toolchains/settings/language.ts';
import type { FortranLayout } from '../toolchains/toolchain.ts';

const BYTE_ORDERS = { native: 'native', big: 'big_endian', little: 'little_endian' } as const;

/** What the settings of a dialect say to the front end. */
export function loweringOptions(
  settings: Settings,
  flavor: Flavor,
  scan: Pick<FortranScan, 'namesSymbols'>,
): LoweringOptions {
  const { integerKind = 4, realKind = 4, doubleKind = 8, alignCommons, fieldAlignment = 'natural' } = settings;
  return {
    flavor,
    kinds: { integer: integerKind, real: realKind, double: doubleKind },
    backEndKinds: backEndKinds(settings),
    trueIsOne: settings.logicals === 'non-zero',
    doubleConstants: settings.doubleConstants === true,
    wideIntegerConstants: settings.wideIntegerConstants === true,
    writableConstants: settings.writableConstants === true,
    backslashEscapes: settings.backslashEscapes === true,
    signedZero: settings.signedZero === true,
    oneTripLoops: settings.oneTripLoops ?? settings.fortran66 === true,
    fortran66: settings.fortran66 === true,
    implicitNone: settings.implicitNone === true,
    storage: storageOf(settings) ?? (settings.openmp ? 'automatic' : 'static-arrays'),
    startsAsZero: settings.initialValue === 'zero',
    commonAlignment: alignCommons === true ? NATURAL_ALIGNMENT : alignCommons || 1,
    recordAlignment: fieldAlignment === 'natural' ? NATURAL_ALIGNMENT : fieldAlignment,
    packsSequences: settings.alignSequences !== true,
    parDirectives: settings.parDirectives === true,
    externalNames: settings.externalNames ?? 'lowercase',
    underscore: settings.underscore !== false,
    secondUnderscore: settings.secondUnderscore === true,
    moduleInfix: settings.standardModuleNames ? (settings.externalNames === 'uppercase' ? '_mp_' : '_MP_') : '_mp_',
    mixedLengths: settings.stringLengths === 'mixed',
    oldBitConstants: settings.vendorRules?.oldBitConstants === true,
    oldEmptyLocations: settings.vendorRules?.oldEmptyLocations === true,
    checksBounds: settings.checks.includes('bounds'),
    modes: runTimeModes(settings, flavor),
    conversion: settings.numberFormat ?? (settings.byteOrder && BYTE_ORDERS[settings.byteOrder]),
    canRenameSymbols: !settings.ipo || namesSymbols(settings, scan),
  };
}

function runTimeModes(settings: Settings, flavor: Flavor): Mode[] {
  const { vendorRules: rules = {}, vms, carriageControl } = settings;
  const wanted: Partial<Record<Mode, boolean>> = {
    STAR_FOLLOWS: rules.starFollowsUnits,
    TRUE_IS_ONE: settings.logicals === 'non-zero',
    BYTE_RECL: rules.byteRecl,
    VMS: vms,
    FORTRAN_66: settings.fortran66,
    FORTRAN_77: rules.fortran77,
    POWERSTATION: rules.powerStation,
    IO_FORMAT: rules.powerStationFormats,
    LIST_SPACING: rules.powerStationSpacing,
    FILES_FROM_COMMAND: rules.filesFromCommand,
    WINDOWS: settings.windowsPaths,
    BUFFERED: rules.buffered,
    FORTRAN_CARRIAGE: carriageControl === 'fortran',
    LIST_CARRIAGE: carriageControl === 'list',
    NO_CARRIAGE: carriageControl === 'none',
    CHECK_FORMAT: rules.checkFormats ?? vms,
    CHECK_OUTPUT: rules.checkOutput ?? vms,
    NO_WRAP: rules.wrapLists === false,
    MINUS_ZERO: settings.signedZero,
    PLAIN_ZERO: rules.plainZero,
    ALIGNED_COMPLEX: rules.alignedComplex,
    NARROW_LIST: rules.narrowLists,
    MIXED_LIST_INPUT: rules.mixedListInput,
    OLD_INQUIRE_RECL: rules.oldInquireRecl,
    TRACEBACK: settings.traceback === true || settings.debug,
    // gfortran sets its traps itself.
    TRAPS: flavor === 'llvm' && settings.floatingPointExceptions === 'trap',
  };
  return (Object.keys(wanted) as Mode[]).filter((mode) => wanted[mode]);
}

/** Whether the object's symbols will be renamed, for which it must hold machine code. */
function namesSymbols(
  { externalNames = 'lowercase', stringLengths }: Settings,
  scan: Pick<FortranScan, 'namesSymbols'>,
): boolean {
  return scan.namesSymbols === true || externalNames !== 'lowercase' || stringLengths === 'mixed';
}

/** The layout in which the back end reads what the front end gives it. Free form can be written as fixed, but not the reverse. */
export function loweredLayout(layout: FortranLayout, settings: Settings, scan: FortranScan): FortranLayout {
  const form = scan.hasVendorLines ? (scan.hasFixedForm ? 'fixed' : 'free') : layout.form;
  return { ...layout, form, preprocess: false, needsMachineCode: namesSymbols(settings, scan) };
}
