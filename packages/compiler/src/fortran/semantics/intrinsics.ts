/** The intrinsic procedures of the standard, by what they give. */

/** `same` is the type of the first argument, `widest` that of all together, and `part` a complex number's real kind. */
export type ResultRule =
  'same' | 'widest' | 'part' | 'integer' | 'real' | 'double' | 'complex' | 'logical' | 'character' | 'unknown';

export interface Intrinsic {
  readonly result: ResultRule;
  /** `reduced` is a scalar unless there are more arguments. */
  readonly rank: 'elemental' | 'scalar' | 'reduced' | 'unknown';
  /** Where its KIND argument stands. */
  readonly kindAt?: number;
  /** The kind of its result, if that is fixed. */
  readonly kind?: number;
}

const GROUPS: readonly (readonly [ResultRule, Intrinsic['rank'], names: string])[] = [
  [
    'same',
    'elemental',
    'acos acosh adjustl adjustr aint:1 anint:1 asin asinh atan atanh bessel_j0 bessel_j1 bessel_y0 bessel_y1 conjg cos ' +
      'cosh dshiftl dshiftr erf erfc erfc_scaled exp fraction gamma ibclr ibits ibset ishft ishftc log log10 log_gamma ' +
      'merge merge_bits nearest not rrspacing scale set_exponent shifta shiftl shiftr sin sinh spacing sqrt tan tanh ' +
      'alog alog10 ccos cexp clog csin csqrt iabs',
  ],
  [
    'widest',
    'elemental',
    'atan2 dim hypot iand ieor ior max min mod modulo sign amax1 amin1 amod idim isign max0 min0',
  ],
  ['part', 'elemental', 'abs aimag cabs'],
  [
    'integer',
    'elemental',
    'ceiling:1 exponent floor:1 iachar:1 ichar:1 idint idnint ifix index:3 int:1 leadz len_trim:1 maskl:1 maskr:1 max1 ' +
      'min1 nint:1 popcnt poppar scan:3 trailz verify:3',
  ],
  ['real', 'elemental', 'amax0 amin0 float real:1 sngl'],
  [
    'double',
    'elemental',
    'dabs dacos dasin datan datan2 dble dcos dcosh ddim dexp dint dlog dlog10 dmax1 dmin1 dmod dnint dprod dsign dsin ' +
      'dsinh dsqrt dtan dtanh',
  ],
  ['complex', 'elemental', 'cmplx:2'],
  ['logical', 'elemental', 'bge bgt ble blt btest is_iostat_end is_iostat_eor lge lgt lle llt logical:1 out_of_range'],
  ['character', 'elemental', 'achar char'],
  ['character', 'scalar', 'new_line repeat trim'],
  ['same', 'scalar', 'bit_size epsilon huge tiny'],
  ['widest', 'scalar', 'dot_product'],
  [
    'integer',
    'scalar',
    'command_argument_count digits kind len:1 maxexponent minexponent num_images precision radix range rank ' +
      'selected_char_kind selected_int_kind selected_real_kind size:2 storage_size:1',
  ],
  ['logical', 'scalar', 'allocated associated extends_type_of is_contiguous present same_type_as'],
  ['same', 'reduced', 'all any iall iany iparity maxval minval norm2 parity product sum'],
  ['integer', 'reduced', 'count:2'],
  ['same', 'unknown', 'cshift eoshift pack reshape spread transpose unpack'],
  ['widest', 'unknown', 'matmul'],
  [
    'integer',
    'unknown',
    'findloc:4 lbound:2 maxloc:3 minloc:3 shape:1 ubound:2 this_image image_index lcobound ucobound',
  ],
  [
    'unknown',
    'unknown',
    'null transfer reduce bessel_jn bessel_yn coshape failed_images get_team image_status stopped_images team_number',
  ],
];

export const INTRINSIC_FUNCTIONS: ReadonlyMap<string, Intrinsic> = new Map(
  GROUPS.flatMap(([result, rank, names]) =>
    names.split(' ').map((word) => {
      const [name = '', kindAt] = word.split(':');
      return [name, { result, rank, kindAt: kindAt === undefined ? undefined : Number(kindAt) }] as const;
    }),
  ),
);

const SUBROUTINES = new Set(
  (
    'cpu_time date_and_time event_query execute_command_line get_command get_command_argument ' +
    'get_environment_variable move_alloc mvbits random_init random_number random_seed system_clock'
  ).split(' '),
);

export const isIntrinsicSubroutine = (name: string): boolean =>
  SUBROUTINES.has(name) ||
  /^co_(broadcast|max|min|reduce|sum)$|^atomic_(add|and|cas|define|fetch_\w+|or|ref|xor)$/.test(name);
