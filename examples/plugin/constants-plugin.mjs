import { definePlugin, userError } from 'fornax';

const TABLE = 'constants.json';

export default definePlugin({
  name: 'constants',

  // This runs before Fornax looks for sources. Reading through `context.files` makes it notice edits to the table.
  plan(context) {
    const table = JSON.parse(context.files.read(TABLE).toString());
    const lines = ['module constants', '  implicit none', ...Object.entries(table).map(declaration), 'end module'];
    const path = `${context.project.outputDir}/generated/constants.f90`;
    context.writeFile(path, `${lines.join('\n')}\n`);
    context.generatedSources.add(path);
  },
});

function declaration([name, value]) {
  if (!/^[a-z]\w*$/i.test(name) || typeof value !== 'number') {
    throw userError('bad-constant', `'${name}' is not a named number`, {
      file: TABLE,
      remedy: 'Write entries such as "gravity": 9.8.',
    });
  }
  return `  double precision, parameter :: ${name} = ${value.toExponential().replace('e', 'd')}`;
}
