/** The vendors' run-time errors: number, name after FOR$IOS_, severity and message. Scripts match these messages. */
const TABLE = `
1 NOTFORSPE severe not a Fortran-specific error
8 BUG_CHECK severe internal consistency check failure
9 PERACCFIL severe permission to access file denied
10 CAOVEEXI severe cannot overwrite existing file
11 UNINOTCON info unit not connected
17 SYNERRNAM severe syntax error in NAMELIST input
18 TOOMANVAL severe too many values for NAMELIST variable
19 INVREFVAR severe invalid reference to variable in NAMELIST input
20 REWERR severe REWIND error
21 DUPFILSPE severe duplicate file specifications
22 INPRECTOO severe input record too long
23 BACERR severe BACKSPACE error
24 ENDDURREA severe end-of-file during read
25 RECNUMOUT severe record number outside range
26 OPEDEFREQ severe OPEN or DEFINE FILE required
27 TOOMANREC severe too many records in I/O statement
28 CLOERR severe CLOSE error
29 FILNOTFOU severe file not found
30 OPEFAI severe open failure
31 MIXFILACC severe mixed file access modes
32 INVLOGUNI severe invalid logical unit number
33 ENDFILERR severe ENDFILE error
34 UNIALROPE severe unit already open
35 SEGRECFOR severe segmented record format error
36 ATTACCNON severe attempt to access non-existent record
37 INCRECLEN severe inconsistent record length
38 ERRDURWRI severe error during write
39 ERRDURREA severe error during read
40 RECIO_OPE severe recursive I/O operation
41 INSVIRMEM severe insufficient virtual memory
42 NO_SUCDEV severe no such device
43 FILNAMSPE severe file name specification error
44 INCRECTYP severe inconsistent record type
45 KEYVALERR severe keyword value error in OPEN statement
46 INCOPECLO severe inconsistent OPEN/CLOSE parameters
47 WRIREAFIL severe write to READONLY file
48 INVARGFOR severe invalid argument to Fortran Run-Time Library
51 INCFILORG severe inconsistent file organization
53 NO_CURREC severe no current record
55 DELERR severe DELETE error
57 FINERR severe FIND error
58 FMTSYN info format syntax error
59 LISIO_SYN severe list-directed I/O syntax error
60 INFFORLOO severe infinite format loop
61 FORVARMIS severe format/variable-type mismatch
62 SYNERRFOR severe syntax error in format
63 OUTCONERR error output conversion error
64 INPCONERR severe input conversion error
65 FLTINV error floating invalid
66 OUTSTAOVE severe output statement overflows record
67 INPSTAREQ severe input statement requires too much data
68 VFEVALERR severe variable format expression value error
69 SIGINT error process interrupted (SIGINT)
70 INTOVF severe integer overflow
71 INTDIV severe integer divide by zero
72 FLTOVF error floating overflow
73 FLTDIV error floating divide by zero
74 FLTUND error floating underflow
75 SIGFPE error floating point exception
76 SIGIOT error IOT trap signal
77 SUBRNG severe subscript out of range
78 SIGTERM error process killed (SIGTERM)
79 SIGQUIT error process quit (SIGQUIT)
95 FLOCONFAI info floating-point conversion failed
96 UFMTENDIAN info F_UFMTENDIAN environment variable was ignored: erroneous syntax
108 CANSTAFIL severe cannot stat file
120 OPEREQSEE severe operation requires seek ability
138 BRK_RANGE severe array index out of bounds
139 BRK_RANGE2 severe array index out of bounds
140 FLTINE severe floating inexact
144 ROPRAND severe reserved operand
145 ASSERTERR severe assertion error
146 NULPTRERR severe null pointer error
147 STKOVF severe stack overflow
148 STRLENERR severe string length error
149 SUBSTRERR severe substring error
150 RANGEERR severe range error
151 INVREALLOC severe allocatable array is already allocated
152 RESACQFAI severe unresolved contention for a global resource
153 INVDEALLOC severe allocatable array or pointer is not allocated
173 INVDEALLOC2 severe a pointer passed to DEALLOCATE points to an array that cannot be deallocated
174 SIGSEGV severe SIGSEGV, segmentation fault occurred
175 SHORTDATEARG severe DATE argument to DATE_AND_TIME is too short
176 SHORTTIMEARG severe TIME argument to DATE_AND_TIME is too short
177 SHORTZONEARG severe ZONE argument to DATE_AND_TIME is too short
178 DIV severe divide by zero
179 ARRSIZEOVF severe cannot allocate array - overflow on array size calculation
256 UNFIO_FMT severe unformatted I/O to unit open for formatted transfers
257 FMTIO_UNF severe formatted I/O to unit open for unformatted transfers
264 OPERREQDIS severe operation requires file to be on disk or tape
265 OPEREQSEQ severe operation requires sequential file organization and access
266 PROABOUSE error Fortran abort routine called
268 ENDRECDUR severe end of record during read
297 FLOINVEXC info floating invalid traps
298 FLOOVFEXC info floating overflow traps
299 FLODIV0EXC info floating divide-by-zero traps
300 FLOUNDEXC info floating underflow traps
`;

const ERRORS = [...TABLE.matchAll(/^(\d+) (\w+) (\w+) (.+)$/gm)].map(([, number, name = '', severity, text]) => ({
  number: Number(number),
  name,
  severity,
  text,
}));

export const IOSTAT_CONSTANTS: Readonly<Record<string, number>> = {
  FOR$IOS_SUCCESS: 0,
  FOR$IOS_EOF: -1,
  FOR$IOS_EOR: -2,
  ...Object.fromEntries(ERRORS.map(({ name, number }) => [`FOR$IOS_${name}`, number])),
};

export function errorsInC(): string {
  const texts = ERRORS.map(({ number, severity, text }) => `{${number}, "${severity}", "${text}"}`);
  return `enum { ${ERRORS.map(({ name, number }) => `ERROR_${name} = ${number}`).join(', ')} };\n#define ERROR_TEXTS ${texts.join(', ')}\n`;
}
