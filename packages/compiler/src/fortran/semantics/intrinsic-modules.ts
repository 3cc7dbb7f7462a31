import { type Exports, newEntity } from './model.ts';

const ISO_C_BINDING = {
  1: 'c_signed_char c_int8_t c_int_least8_t c_int_fast8_t c_bool c_char',
  2: 'c_short c_int16_t c_int_least16_t',
  4: 'c_int c_int32_t c_int_least32_t c_float c_float_complex',
  8: 'c_long c_long_long c_size_t c_int64_t c_int_least64_t c_intptr_t c_ptrdiff_t c_double c_double_complex',
  10: 'c_long_double c_long_double_complex',
  16: 'c_int128_t c_float128 c_float128_complex',
};
const ISO_FORTRAN_ENV = {
  0: 'error_unit',
  1: 'int8 logical8',
  2: 'int16 logical16',
  4: 'int32 real32 logical32',
  5: 'input_unit',
  6: 'output_unit',
  8: 'int64 real64 logical64',
  16: 'real128',
};

/** Only their kinds matter here. Their other names are known by their beginnings. */
const MODULES: readonly (readonly [module: RegExp, names: RegExp, constants?: Record<number, string>])[] = [
  [/^iso_c_binding$/, /^c_/, ISO_C_BINDING],
  [/^iso_fortran_env$/, /^(atomic|stat|iostat|compiler)_|_(kinds|storage_size|team|type)$/, ISO_FORTRAN_ENV],
  [/^ieee_(arithmetic|exceptions|features)$/, /^ieee_/],
  [/^omp_lib(_kinds)?$/, /^(omp|openmp|kmp)_/],
  [/^openacc(_kinds)?$/, /^(acc|openacc)_/],
];

export function intrinsicModule(module: string): Exports | undefined {
  const [, names, constants = {}] = MODULES.find(([pattern]) => pattern.test(module)) ?? [];
  if (!names) return undefined;
  return {
    entity(name) {
      const [value] = Object.entries(constants).find(([, words]) => words.split(' ').includes(name)) ?? [];
      if (value === undefined) return undefined;
      return { ...newEntity(name, 'constant'), type: { base: 'integer', kind: 4 }, value: Number(value) };
    },
    type: () => undefined,
    operator: () => [],
    mentionsOperator: () => false,
    mayHide: (name) => names.test(name),
  };
}
