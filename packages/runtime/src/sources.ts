/** The files of `library/`, which the bundle carries as text. */
import commonHeader from './library/common.h?raw';
import flangApiHeader from './library/flang/api.h?raw';
import flangEndings from './library/flang/endings.c?raw';
import flangRequests from './library/flang/requests.c?raw';
import flangStatements from './library/flang/statements.c?raw';
import gfortranAbiHeader from './library/gfortran/abi.h?raw';
import gfortranBlocks from './library/gfortran/blocks.c?raw';
import gfortranBytes from './library/gfortran/bytes.c?raw';
import gfortranEndings from './library/gfortran/endings.c?raw';
import gfortranFiles from './library/gfortran/files.c?raw';
import gfortranInterposition from './library/gfortran/interposition.c?raw';
import gfortranRequests from './library/gfortran/requests.c?raw';
import gfortranTransfers from './library/gfortran/transfers.c?raw';
import ioClose from './library/io/close.c?raw';
import ioConversionChoice from './library/io/conversion-choice.c?raw';
import ioEdit from './library/io/edit.c?raw';
import ioFileNames from './library/io/file-names.c?raw';
import ioFormat from './library/io/format.c?raw';
import ioInquire from './library/io/inquire.c?raw';
import ioIoHeader from './library/io/io.h?raw';
import ioLines from './library/io/lines.c?raw';
import ioListInput from './library/io/list-input.c?raw';
import ioListOutput from './library/io/list-output.c?raw';
import ioMismatch from './library/io/mismatch.c?raw';
import ioNamelist from './library/io/namelist.c?raw';
import ioNumbers from './library/io/numbers.c?raw';
import ioOpen from './library/io/open.c?raw';
import ioPosition from './library/io/position.c?raw';
import ioRecords from './library/io/records.c?raw';
import ioStatement from './library/io/statement.c?raw';
import ioTransfer from './library/io/transfer.c?raw';
import ioUnformatted from './library/io/unformatted.c?raw';
import ioUnits from './library/io/units.c?raw';
import ioWalk from './library/io/walk.c?raw';
import portabilityAlias from './library/portability/alias.c?raw';
import portabilityFiles from './library/portability/files.c?raw';
import portabilityPortabilityHeader from './library/portability/portability.h?raw';
import portabilityPosix from './library/portability/posix.c?raw';
import portabilityProcess from './library/portability/process.c?raw';
import portabilityRandom from './library/portability/random.c?raw';
import portabilitySupport from './library/portability/support.c?raw';
import portabilityTime from './library/portability/time.c?raw';
import portabilityUtilities from './library/portability/utilities.c?raw';
import systemReport from './library/system/report.c?raw';
import systemStart from './library/system/start.c?raw';
import systemText from './library/system/text.c?raw';
import systemTraceback from './library/system/traceback.c?raw';

export const SOURCES: Readonly<Record<string, string>> = {
  'common.h': commonHeader,
  'flang/api.h': flangApiHeader,
  'flang/endings.c': flangEndings,
  'flang/requests.c': flangRequests,
  'flang/statements.c': flangStatements,
  'gfortran/abi.h': gfortranAbiHeader,
  'gfortran/blocks.c': gfortranBlocks,
  'gfortran/bytes.c': gfortranBytes,
  'gfortran/endings.c': gfortranEndings,
  'gfortran/files.c': gfortranFiles,
  'gfortran/interposition.c': gfortranInterposition,
  'gfortran/requests.c': gfortranRequests,
  'gfortran/transfers.c': gfortranTransfers,
  'io/close.c': ioClose,
  'io/conversion-choice.c': ioConversionChoice,
  'io/edit.c': ioEdit,
  'io/file-names.c': ioFileNames,
  'io/format.c': ioFormat,
  'io/inquire.c': ioInquire,
  'io/io.h': ioIoHeader,
  'io/lines.c': ioLines,
  'io/list-input.c': ioListInput,
  'io/list-output.c': ioListOutput,
  'io/mismatch.c': ioMismatch,
  'io/namelist.c': ioNamelist,
  'io/numbers.c': ioNumbers,
  'io/open.c': ioOpen,
  'io/position.c': ioPosition,
  'io/records.c': ioRecords,
  'io/statement.c': ioStatement,
  'io/transfer.c': ioTransfer,
  'io/unformatted.c': ioUnformatted,
  'io/units.c': ioUnits,
  'io/walk.c': ioWalk,
  'portability/alias.c': portabilityAlias,
  'portability/files.c': portabilityFiles,
  'portability/portability.h': portabilityPortabilityHeader,
  'portability/posix.c': portabilityPosix,
  'portability/process.c': portabilityProcess,
  'portability/random.c': portabilityRandom,
  'portability/support.c': portabilitySupport,
  'portability/time.c': portabilityTime,
  'portability/utilities.c': portabilityUtilities,
  'system/report.c': systemReport,
  'system/start.c': systemStart,
  'system/text.c': systemText,
  'system/traceback.c': systemTraceback,
};
