/** The intrinsic procedures that Intel and DEC added, each with what it is in standard Fortran. */
import { type Intrinsic, INTRINSIC_FUNCTIONS, type ResultRule } from './intrinsics.ts';

export interface VendorIntrinsic extends Intrinsic {
  /** A generic name, or text in which $1 and $2 are arguments and $* is all of them. Absent if both back ends have it. */
  readonly standard?: string;
}

const words = (text: string) => text.split(' ');
const table = new Map<string, VendorIntrinsic>();

function define(
  names: string,
  result: ResultRule,
  standard?: string,
  kind?: number,
  rank: Intrinsic['rank'] = 'elemental',
): void {
  for (const name of words(names)) table.set(name, { result, rank, standard, kind });
}

/** One name for each kind of integer, where a dash skips a kind. */
function byKind(names: string, standard: (kind: number) => string): void {
  for (const [index, name] of words(names).entries())
    if (name !== '-') define(name, 'integer', standard(2 ** index), 2 ** index);
}

const SYNONYMS: Readonly<Record<string, string>> = {
  abs: 'babs habs iiabs jiabs kiabs qabs zabs cqabs',
  iand: 'biand hiand iiand jiand kiand and',
  ior: 'bior hior iior jior kior or',
  ieor: 'bieor hieor iieor jieor kieor bixor hixor iixor jixor ixor xor',
  not: 'bnot hnot inot jnot knot',
  mod: 'bmod hmod imod jmod kmod qmod',
  dim: 'bdim hdim iidim jidim kidim qdim',
  sign: 'bsign hsign iisign jisign kisign qsign',
  max: 'imax0 jmax0 kmax0 qmax1',
  min: 'imin0 jmin0 kmin0 qmin1',
  ishft: 'bshft hshft iishft jishft kishft ishl',
  ishftc: 'bshftc hshftc iishftc jishftc kishftc',
  ibits: 'bbits hbits iibits jibits kibits',
  ibset: 'bbset hbset iibset jibset kibset',
  ibclr: 'bbclr hbclr iibclr jibclr kibclr',
  btest: 'bbtest htest bitest bjtest bktest',
  shiftl: 'lshift lshft',
  shiftr: 'rshift rshft',
  aimag: 'imag qimag',
  conjg: 'qconjg',
  aint: 'qint',
  anint: 'qnint',
  ...Object.fromEntries(
    words('sqrt exp log sin cos tan').map((name) => [name, `q${name} cd${name} z${name} cq${name}`]),
  ),
  ...Object.fromEntries(words('log10 asin acos atan atan2 sinh cosh tanh').map((name) => [name, `q${name}`])),
  ...Object.fromEntries(words('asinh acosh atanh erf erfc gamma').map((name) => [name, `d${name} q${name}`])),
};
for (const [generic, names] of Object.entries(SYNONYMS))
  define(names, INTRINSIC_FUNCTIONS.get(generic)?.result ?? 'same', generic);
define('ctan', 'same', 'tan');

for (const name of words('sind cosd tand asind acosd atand atan2d')) {
  define(name, 'same');
  define(`d${name} q${name}`, 'same', name);
}
define('cotan dcotan qcotan', 'same', '(1/tan($1))');
define('cotand dcotand qcotand', 'same', '(1/tand($1))');

byKind('int1 int2 int4 int8', (kind) => `int($1,${kind})`);
for (const names of [
  '- iint jint kint',
  '- iifix jifix kifix',
  '- hfix jfix',
  '- iidint jidint kidint',
  '- iiqint jiqint kiqint',
])
  byKind(names, (kind) => `int($1,${kind})`);
for (const names of ['- inint jnint knint', '- iidnnt jidnnt kidnnt', '- iiqnnt jiqnnt kiqnnt'])
  byKind(names, (kind) => `nint($1,${kind})`);
for (const name of ['max', 'min']) {
  byKind(`- i${name}1 j${name}1 k${name}1`, (kind) => `int(${name}($*),${kind})`);
  define(`ai${name}0 aj${name}0 ak${name}0`, 'real', `real(${name}($*),4)`, 4);
}
const zeroExtended = (kind: number | string) => `iand(int($1,${kind}),maskr(min(int(bit_size($1)),8*${kind}),${kind}))`;
byKind('- izext jzext kzext', zeroExtended);
table.set('zext', { result: 'integer', rank: 'elemental', kindAt: 1, standard: zeroExtended('$k') });
define('iqint', 'integer', 'int');
define('iqnint', 'integer', 'nint');
define('floati floatj floatk snglq', 'real', 'real($1,4)', 4);
define('dfloti dflotj dflotk dbleq', 'double', 'real($1,8)', 8);
define('qfloat qext qextd qreal', 'real', 'real($1,16)', 16);
define('qcmplx', 'complex', 'cmplx($*,kind=16)', 16);
define('dfloat dreal dimag cdabs', 'double', undefined, 8);
define('dcmplx dconjg', 'complex', undefined, 8);
define('isnan', 'logical');
// These four are the run-time library's.
define('eof', 'logical', undefined, 4, 'scalar');
define('fp_class', 'integer', undefined, 4);
define('ran secnds', 'real', undefined, 4, 'scalar');
define('loc sizeof malloc', 'integer', undefined, 8, 'scalar');
define('iaddr baddress', 'integer', 'loc', 8, 'scalar');

define('ibchng', 'same', 'ieor($1,ibset(int(0,kind($1)),$2))');
define('isha', 'same', 'shifta(shiftl($1,max(int($2),0)),max(-int($2),0))');
define('ishc', 'same', 'ishftc($1,mod(int($2),int(bit_size($1))))');
define('ilen', 'same', 'int(bit_size($1)-leadz(max($1,not($1))),kind($1))');
const unsigned = (argument: string) => `iand(int(${argument},16),maskr(64,16))`;
define('mult_high', 'integer', `int(shiftr(${unsigned('$1')}*${unsigned('$2')},64),8)`, 8);
define('mult_high_signed', 'integer', 'int(shifta(int($1,16)*int($2,16),64),8)', 8);

// A serial build of HPF has one processor.
define('number_of_processors nworkers', 'integer', '(1)', undefined, 'scalar');
define('my_processor', 'integer', '(0)', undefined, 'scalar');
define('processors_shape', 'integer', '[integer::]', undefined, 'unknown');

export const VENDOR_FUNCTIONS: ReadonlyMap<string, VendorIntrinsic> = table;

export const VENDOR_SUBROUTINES: ReadonlyMap<string, string | undefined> = new Map([
  ...words('bmvbits hmvbits imvbits jmvbits kmvbits').map((name) => [name, 'mvbits'] as const),
  ...words('free date idate time errsns randu getarg').map((name) => [name, undefined] as const),
]);
