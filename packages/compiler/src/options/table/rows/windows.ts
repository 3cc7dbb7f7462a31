import { ICC, IFORT, implemented, INTEL, noEffect, refused, type Row, unsupported } from '../row.ts';

const WINDOWS_LIBRARIES = "it chooses among Microsoft's libraries";
const WINDOWS_TOOLS = "it serves Microsoft's tools";
const WINDOWS_CODE = 'it concerns code for Windows only';

/** Options that Linux has no spelling for. */
export const WINDOWS: readonly Row[] = [
  noEffect(INTEL, '/M{D,Dd,T,Td,L,Ld} | /Zl', 'Choose the C run-time library.', WINDOWS_LIBRARIES),
  noEffect(
    IFORT,
    '/MDs{,d} | /libs | /libs {dll,static} | /static | /{,no}dbglibs | /4{Y,N}portlib | /{,no}libdir | /libdir <list>',
    'Choose the run-time libraries.',
    WINDOWS_LIBRARIES,
  ),
  refused(
    IFORT,
    '/MW{,s} | /MG | /winapp | /libs qwin{,s}',
    'Make a QuickWin or windowed program.',
    'it needs Windows',
  ),
  noEffect(
    INTEL,
    '/Qvc<version> | /Quse-vcdebug | /{,no}pdbfile | /pdbfile <file>',
    'Suit a release of Visual Studio.',
    WINDOWS_TOOLS,
  ),
  noEffect(
    ICC,
    '/bigobj | /F{C,D,R,r} | /F{R,r,p}<file> | /Qpchi{,-} | /Y- | /YX<file> | /Qsafeseh{,-} | /Wport | /H<n> | /Gm',
    'Files and messages for Visual Studio.',
    WINDOWS_TOOLS,
  ),
  noEffect(INTEL, '/G{e,s} | /Gs<n> | /Qchkstk{,-} | /Qsfalign{,-,8,16}', 'Probe or align the stack.', WINDOWS_CODE),
  noEffect(
    ICC,
    '/homeparams | /G{A,T,F,d,y-} | /Ap64 | /As{32,64} | /vd{0,1} | /vm{b,g,m,s,v} | /Qinline-dllimport{,-} | /Qpar-adjust-stack <n> | /Quse-msasm-symbols',
    "Details of Microsoft's conventions.",
    WINDOWS_CODE,
  ),
  noEffect(
    ICC,
    '/Ze | /Zc {forScope,wchar_t} | /Qcxx-features | /EHc | /Qlong-double | /fixed',
    'Standard behaviour.',
    'it is the default on Linux',
  ),
  refused(
    ICC,
    '/Qms{0,1,2} | /Qmspp{,-} | /noBool | /EHa | /Gf',
    "Microsoft's variants of the language.",
    'the back ends do not have them on Linux',
  ),
  refused(ICC, '/G{r,z,H,h} | /Zg', 'Calling conventions, call hooks and prototypes.', WINDOWS_CODE),
  refused(
    IFORT,
    '/G{m,z} | /iface {cref,cvf,stdcall,stdref}',
    'Another calling convention.',
    'it changes how arguments and names are passed',
  ),
  noEffect(IFORT, '/iface default', 'The usual calling convention.', 'it is the default'),
  unsupported(ICC, '/GZ | /RTC{1,c,s,su}', "Microsoft's run-time checks.", '-check-uninit and -ftrapuv come nearest'),
  unsupported(INTEL, '/F<n>', "Set the stack's size.", 'on Linux, `ulimit -s` sets it when the program starts'),
  unsupported(INTEL, '/V<text> | /bintext <text>', 'Put a text into the object.', 'the back ends have no such option', {
    unless: /^\/V.*\//,
  }),
  noEffect(IFORT, '/no{bintext,map,asmattr,asmfile} | /asmattr none', 'Write no extra output.', 'none is written'),
  implemented(INTEL, '/{Fm,map} | /Fm<file> | /map=<file>', 'Write a link map.', ({ value }) => ({
    linkFlags: ['-Xlinker', `-Map=${value || '%.map'}`],
  })),
  implemented(INTEL, '/Fa<file> | /asmfile=<file>', 'Compile to that assembly file.', ({ value }) => ({
    driver: { stopAfter: 'assembly', output: value },
  })),
  noEffect(ICC, '/F{e,o}', 'Name the output as usual.', 'it is the default'),
  implemented(ICC, '/T{c,p}<source>', 'Compile that file as C, or as C++.', ({ name, value }) => ({
    driver: { inputs: [{ kind: 'file', path: value, language: name === '/Tc' ? 'c' : 'cxx' }] },
  })),
  implemented(INTEL, '/u', 'Undefine the predefined macros.', {
    cFlags: ['-undef'],
    cxxFlags: ['-undef'],
    fppOptions: ['-undef'],
  }),
  refused(IFORT, '/ext{for,fpp,lnk} <suffix>', 'Give a suffix a meaning.', 'use -Tf and -fpp'),
  refused(INTEL, '/link', "Pass what follows to Microsoft's linker.", "its options are not the Linux linker's"),
];
