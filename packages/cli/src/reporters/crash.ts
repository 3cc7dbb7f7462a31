/** As sysexits.h numbers an internal error. */
const BUG_STATUS = 70;

export function reportCrash(error: unknown): number {
  if (error instanceof Error && 'code' in error && error.code === 'EPIPE') return 0;
  const details = error instanceof Error ? (process.env.FORNAX_DEBUG ? error.stack : error.message) : String(error);
  process.stderr.write(
    `fornax: internal error: ${details}\n  This is a bug in Fornax. To report it, run again with FORNAX_DEBUG=1.\n`,
  );
  return BUG_STATUS;
}
