import type { Conversion, Mode } from '@fornax/runtime';
import type { DefaultKinds } from '../semantics/model.ts';
import type { Flavor } from '../source/options.ts';

/** What a source means, and what its back end has been told. Alignments are in bytes. */
export interface LoweringOptions {
  readonly flavor: Flavor;
  readonly kinds: DefaultKinds;
  readonly backEndKinds: DefaultKinds;
  /** .TRUE. is 1 and any value but 0 is true, in place of -1 and the lowest bit. */
  readonly trueIsOne: boolean;
  readonly doubleConstants: boolean;
  readonly wideIntegerConstants: boolean;
  readonly writableConstants: boolean;
  readonly backslashEscapes: boolean;
  readonly signedZero: boolean;
  readonly oneTripLoops: boolean;
  readonly fortran66: boolean;
  readonly implicitNone: boolean;
  readonly storage: 'automatic' | 'static-arrays' | 'static';
  readonly startsAsZero: boolean;
  readonly commonAlignment: number;
  readonly recordAlignment: number;
  readonly packsSequences: boolean;
  readonly parDirectives: boolean;
  readonly externalNames: 'lowercase' | 'uppercase' | 'as-is';
  readonly underscore: boolean;
  readonly secondUnderscore: boolean;
  readonly moduleInfix: string;
  readonly mixedLengths: boolean;
  readonly oldBitConstants: boolean;
  readonly oldEmptyLocations: boolean;
  readonly checksBounds: boolean;
  /** For the run-time library. */
  readonly modes: readonly Mode[];
  readonly conversion: Conversion | undefined;
  /** The object will hold machine code, whose symbols can be renamed. */
  readonly canRenameSymbols: boolean;
}
