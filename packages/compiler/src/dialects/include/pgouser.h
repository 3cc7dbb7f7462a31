/* Lets a program say when its profile is written. Without -prof-gen the calls do nothing. */
#ifndef FORNAX_PGOUSER_H
#define FORNAX_PGOUSER_H
#pragma GCC system_header

#ifdef __cplusplus
extern "C" {
#endif
void _PGOPTI_Prof_Dump(void) __attribute__((__weak__));
void _PGOPTI_Prof_Dump_All(void) __attribute__((__weak__));
void _PGOPTI_Prof_Dump_And_Reset(void) __attribute__((__weak__));
void _PGOPTI_Prof_Reset(void) __attribute__((__weak__));
void _PGOPTI_Prof_Reset_All(void) __attribute__((__weak__));
void _PGOPTI_Set_Interval_Prof_Dump(int) __attribute__((__weak__));
#ifdef __cplusplus
}
#endif

/* The caller must have the same branches under -prof-gen and -prof-use, or its counts would not fit. */
#define __FORNAX_IF_LINKED(routine, arguments) (routine ? routine arguments : (void)0)
#define _PGOPTI_Prof_Dump() __FORNAX_IF_LINKED(_PGOPTI_Prof_Dump, ())
#define _PGOPTI_Prof_Dump_All() __FORNAX_IF_LINKED(_PGOPTI_Prof_Dump_All, ())
#define _PGOPTI_Prof_Dump_And_Reset() __FORNAX_IF_LINKED(_PGOPTI_Prof_Dump_And_Reset, ())
#define _PGOPTI_Prof_Reset() __FORNAX_IF_LINKED(_PGOPTI_Prof_Reset, ())
#define _PGOPTI_Prof_Reset_All() __FORNAX_IF_LINKED(_PGOPTI_Prof_Reset_All, ())
#define _PGOPTI_Set_Interval_Prof_Dump(ms) __FORNAX_IF_LINKED(_PGOPTI_Set_Interval_Prof_Dump, (ms))

#endif
