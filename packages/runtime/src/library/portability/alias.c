/*
 * Gives a routine its plain name, for programs that call it with no USE. The build makes a copy for each name, so that
 * a program takes only those that nothing else defines.
 */
#if defined __x86_64__ || defined __i386__
#define JUMP "jmp "
#define THROUGH_TABLE "@PLT"
#else
#define JUMP "b "
#define THROUGH_TABLE ""
#endif

__asm__(".text\n.weak ALIAS_NAME_PLACEHOLDER_XXXXXXXXXXXXXXXX\n.type ALIAS_NAME_PLACEHOLDER_XXXXXXXXXXXXXXXX, %function\n"
        "ALIAS_NAME_PLACEHOLDER_XXXXXXXXXXXXXXXX: " JUMP "ALIAS_TARGET_PLACEHOLDER_YYYYYYYYYYYYYY" THROUGH_TABLE "\n");
