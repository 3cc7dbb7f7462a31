import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FornaxError } from '../src/index.ts';
import { elementsAt, parseXmlFile } from '../src/xml/index.ts';

const SAMPLE = `<?xml version="1.0" encoding="UTF-8"?>
<?fileVersion 4.0.0?><project name="café &amp; co">
  <file path="a.c"/>
  <group><file path="b.c"/></group>
  <file path="c.c">x<![CDATA[<y>]]></file>
</project>
`;

function faultOf(text) {
  try {
    parseXmlFile(Buffer.from(text), 'p.xml');
  } catch (error) {
    if (error instanceof FornaxError) return error.diagnostics[0];
    throw error;
  }
  return undefined;
}

it.each([
  ['UTF-8', Buffer.from(SAMPLE)],
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ['Latin-1', Buffer.from(SAMPLE, 'latin1')],
])('reads elements and their lines from %s', (_, bytes) => {
  const { root, text } = parseXmlFile(bytes, 'p.xml');
  expect(root.attributes.name).toBe('café & co');
  const files = elementsAt(root, 'file');
  expect(files.map((each) => [each.attributes.path, each.position.line, each.text])).toEqual([
    ['a.c', 3, ''],
    ['c.c', 5, 'x<y>'],
  ]);
  const [nested] = elementsAt(root, 'group', 'file');
  expect(text.slice(nested.start, nested.end)).toBe('<file path="b.c"/>');
});

it('follows a declared code page', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="gb2312"?><a b="\xd6\xd0"/>', 'latin1');
  expect(parseXmlFile(bytes, 'p.xml').root.attributes.b).toBe('中');
});

it('gives the line of a fault', () => {
  expect(faultOf(SAMPLE.replace('</group>', '</grope>'))).toMatchObject({ code: 'xml-syntax', file: 'p.xml', line: 4 });
  expect(faultOf(SAMPLE.replace('  <group>', '<<<<<<< HEAD\n  <group>'))).toMatchObject({
    message: 'this file has a merge conflict',
    line: 4,
  });
  expect(faultOf('')).toMatchObject({ message: 'this file is empty' });
});

it("expands no entity of the file's own", () => {
  for (const definition of ['SYSTEM "p.xml"', '"text"']) {
    const fault = faultOf(`<!DOCTYPE a [<!ENTITY e ${definition}>]>\n<a>&e;</a>`);
    expect(fault).toMatchObject({ code: 'xml-syntax', line: 2, message: expect.stringContaining('&e;') });
  }
});

it('refuses what is too deep or too large', () => {
  for (const depth of [201, 100_000])
    expect(faultOf('<a>'.repeat(depth) + '</a>'.repeat(depth))?.code).toBe('xml-too-deep');
  expect(faultOf('<a>'.repeat(200) + '</a>'.repeat(200))).toBeUndefined();
  expect(faultOf(' '.repeat(17 * 1024 * 1024))?.code).toBe('xml-too-large');
});

it('refuses every file that is cut short, with a line', () => {
  fc.assert(
    fc.property(fc.nat(SAMPLE.trimEnd().length - 1), (length) => {
      expect(faultOf(SAMPLE.slice(0, length))?.line).toBeGreaterThan(0);
    }),
    { seed: 8 },
  );
});
