import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { digestOf } from '../packages/engine/src/index.ts';
import { decodeResult, encodeResult } from '../plugins/remote-cache/src/action-result.ts';
import { gatedCompiler } from './support/gate.ts';
import { freePort, startNginx } from './support/nginx.ts';
import { type Build, createProject, readTree, type TestProject } from './support/project.ts';
import { COMPILERS, constantModule, printsConstant } from './support/sources.ts';
import { sampled } from './support/sweeps.ts';
import { describeWith, itWith } from './support/tools.ts';

const SOURCES = {
  'app.f90': printsConstant('top'),
  'top.f90': constantModule('top', 'base_value + 1', 'base'),
  'base.F90': `#include "value.h"\n${constantModule('base', 'START')}`,
  'value.h': '#define START 41\n',
};
const ALL = ['app.f90', 'base.F90', 'top.f90'];
const TOKEN = 'sesame-0123';

/** Each has a folder and a local cache of its own. */
function checkout(remote: string | undefined, files = {}, env = {}): TestProject {
  const project = createProject({ ...SOURCES, ...files });
  Object.assign(project.env, { FORNAX_REMOTE_CACHE: remote, ...env });
  return project;
}

const warningsOf = ({ diagnostics }: Build) => diagnostics.map(({ severity, message }) => `${severity}: ${message}`);

async function expectLocalBuild(project: TestProject, warning: RegExp) {
  const build = await project.build();
  expect([build.status, build.compiled, warningsOf(build)]).toEqual([0, ALL, [expect.stringMatching(warning)]]);
  expect(await project.output()).toBe('42\n');
  return build;
}

describeWith([...COMPILERS, 'nginx'], 'a shared cache on nginx', () => {
  it('gives a second checkout everything, and never what a changed header has made stale', async () => {
    const nginx = await startNginx(createProject());
    expect(await checkout(`${nginx.url}/team/`).build()).toMatchObject({ compiled: ALL, diagnostics: [] });
    for (const [, path] of nginx.takeRequests()) expect(path).toMatch(/^\/team\/(ac|cas)\/[\da-f]{64}$/);
    const blobs = Object.entries(readTree(`${nginx.store}/team/cas`));
    expect(blobs.length).toBeGreaterThanOrEqual(5);
    for (const [name, bytes] of blobs) expect(digestOf(bytes)).toBe(name);

    const second = checkout(undefined, { 'fornax.config.yaml': `cache: { remote: "${nginx.url}/team" }\n` });
    expect(await second.build()).toMatchObject({ compiled: [], restored: ALL, diagnostics: [] });
    expect(nginx.takeRequests().filter(([method]) => method !== 'GET')).toEqual([]);
    expect(await second.output()).toBe('42\n');
    second.write({ 'value.h': '#define START 1\n' });
    expect((await second.build('--no-cache')).compiled).toEqual(ALL);
    expect(nginx.takeRequests()).toEqual([]);

    const edited = checkout(`${nginx.url}/team`, { 'value.h': '#define START 6\n' });
    expect(await edited.output()).toBe('7\n');
  });

  it('uploads nothing when read-only, and goes on reading when the server refuses uploads', async () => {
    const nginx = await startNginx(createProject(), {
      rules: 'if ($args = closed) { set $put $request_method; } if ($put = PUT) { return 403; }',
    });
    await checkout(nginx.url, {}, { FORNAX_REMOTE_CACHE_READ_ONLY: '1' }).build();
    await checkout(nginx.url, { 'fornax.config.yaml': 'cache: { remote: { readOnly: true } }\n' }).build();
    expect(new Set(nginx.takeRequests().map(([method]) => method))).toEqual(new Set(['GET']));

    await checkout(nginx.url).build();
    const refused = await checkout(`${nginx.url}/?closed`, {
      'base.F90': `${SOURCES['base.F90']}! A remark.\n`,
    }).build();
    expect(refused).toMatchObject({ status: 0, compiled: ['base.F90'], restored: ['app.f90', 'top.f90'] });
    expect(warningsOf(refused)).toEqual([expect.stringMatching(/^warning: uploading nothing more .* 403/)]);
  });

  it('builds the right program from damaged blobs and entries, and mends them', async () => {
    const host = createProject();
    const nginx = await startNginx(host);
    await checkout(nginx.url).build();
    const rewrite = (kind: string, change: (bytes: Buffer, all: Buffer[], index: number) => Uint8Array) => {
      const tree = readTree(`${nginx.store}/${kind}`);
      Object.entries(tree).forEach(([name, bytes], index) =>
        host.write({ [`${nginx.store}/${kind}/${name}`]: change(bytes, Object.values(tree), index) }),
      );
    };
    rewrite('cas', (bytes) => bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 1 : byte)));
    await expectLocalBuild(checkout(nginx.url), /^warning: .* has damaged files/);
    expect(await checkout(nginx.url).build()).toMatchObject({ restored: ALL, diagnostics: [] });

    // Each is sound in itself, but belongs to another key.
    rewrite('ac', (_, all, index) => all[(index + 1) % all.length]);
    const misled = checkout(nginx.url);
    expect([(await misled.build()).compiled, await misled.output()]).toEqual([ALL, '42\n']);
  });

  it('writes no file that an action did not declare', async () => {
    const host = createProject();
    const nginx = await startNginx(host);
    await checkout(nginx.url).build();
    const victim = checkout(nginx.url);
    for (const [key, bytes] of Object.entries(readTree(`${nginx.store}/ac`))) {
      const { files, note } = decodeResult(key, bytes);
      const extra = files.flatMap((file) =>
        ['planted', '../planted', victim.path('planted'), 'app.f90'].map((name) => ({ ...file, name })),
      );
      host.write({ [`${nginx.store}/ac/${key}`]: encodeResult(key, { files: [...extra, ...files], note }) });
    }
    expect(await victim.build()).toMatchObject({ restored: ALL });
    expect(victim.list('..').filter((path) => basename(path) === 'planted')).toEqual([]);
    expect([victim.read('app.f90'), await victim.output()]).toEqual([SOURCES['app.f90'], '42\n']);
  });

  it('finishes a build in which the server is killed', async () => {
    const project = checkout(undefined);
    const nginx = await startNginx(project);
    project.env.FORNAX_REMOTE_CACHE = nginx.url;
    const gate = gatedCompiler(project, 'top.f90');
    const building = expectLocalBuild(project, /^warning: .*the shared cache http/);
    await gate.held();
    expect(nginx.takeRequests()).not.toEqual([]);
    nginx.running.signalGroup('SIGKILL');
    await nginx.running.ended;
    gate.open();
    await building;
  });

  it('costs one warning when the server is absent, silent or failing', async () => {
    await expectLocalBuild(
      checkout(`http://127.0.0.1:${await freePort()}`),
      /^warning: building without .*ECONNREFUSED/,
    );
    const nginx = await startNginx(createProject(), { rules: 'return 500;' });
    await expectLocalBuild(checkout(nginx.url), /^warning: building without .* 500/);
    nginx.running.signalGroup('SIGSTOP');
    await expectLocalBuild(
      checkout(nginx.url, { 'fornax.config.yaml': 'cache: { remote: { timeout: 0.3 } }\n' }),
      /more than 0.3 s/,
    );
    nginx.running.signalGroup('SIGKILL');
  });

  itWith(['openssl'], 'checks the certificate, and shows the token to that server alone', async () => {
    const host = createProject();
    const other = await startNginx(host, { name: 'other', tls: true });
    const plain = await startNginx(host, { name: 'plain' });
    const rules = `if ($http_authorization != "Bearer ${TOKEN}") { return 401 $http_authorization; }
      location /cas/ { return 307 ${other.url}$uri; }
      location /down/ { return 307 ${plain.url}$uri; }`;
    const nginx = await startNginx(host, { rules, tls: true });
    host.write({ 'authorities.pem': host.read('../nginx/cert.pem') + host.read('../other/cert.pem') });
    const trusting = { NODE_EXTRA_CA_CERTS: host.path('authorities.pem'), FORNAX_REMOTE_CACHE_TOKEN: TOKEN };

    await expectLocalBuild(checkout(nginx.url, {}, { FORNAX_REMOTE_CACHE_TOKEN: TOKEN }), /certificate/);
    expect(nginx.takeRequests()).toEqual([]);
    const wrong = await expectLocalBuild(
      checkout(nginx.url, {}, { ...trusting, FORNAX_REMOTE_CACHE_TOKEN: `${TOKEN}4` }),
      /401.*TOKEN/,
    );
    expect(wrong.stdout + wrong.stderr).not.toContain(TOKEN);
    await expectLocalBuild(checkout(`${nginx.url}/down`, {}, trusting), /less secure/);
    expect(plain.takeRequests()).toEqual([]);

    expect(await checkout(nginx.url, {}, trusting).build()).toMatchObject({ compiled: ALL, diagnostics: [] });
    const second = checkout(nginx.url, {}, trusting);
    const restored = await second.build('--verbose');
    expect(restored.restored).toEqual(ALL);
    expect(new Set(other.takeRequests().map(([method, , , header]) => `${method} ${header}`))).toEqual(
      new Set(['PUT -', 'GET -']),
    );
    expect(
      [restored.stdout, ...Object.values(readTree(second.path('..')))].filter((text) => text.includes(TOKEN)),
    ).toEqual([]);
  });
});

describeWith(COMPILERS, 'a shared folder', () => {
  it('serves as a server would, and costs one warning when it is not mounted', async () => {
    const host = createProject();
    expect((await checkout(host.path('shared é')).build()).compiled).toEqual(ALL);
    expect(await checkout(host.path('shared é')).build()).toMatchObject({ restored: ALL, diagnostics: [] });
    await expectLocalBuild(checkout(host.path('absent/shared')), /^warning: building without the shared cache/);
    expect(host.exists('absent')).toBe(false);
  });

  it('keeps code for the native processor from a machine with another', async () => {
    const host = createProject();
    // The same wrapper in both, which takes `native` for the processor that PROCESSOR names.
    const compiler = `#!/bin/sh
for word; do shift; case $word in -march=native) word=-march=$PROCESSOR;; -mtune=native) word=-mtune=generic;; esac; set -- "$@" "$word"; done
exec gfortran "$@"\n`;
    host.write({ fc: compiler });
    const on = (PROCESSOR: string, config: string) =>
      checkout(host.path('shared'), { 'fornax.config.yaml': config }, { FC: host.path('fc'), PROCESSOR }).build();
    for (const config of sampled(['cpu: native\n', 'flags: -march=native\n', 'dialect: intel\nflags: -xHost\n'], 2)) {
      await on('nehalem', config);
      expect((await on('nehalem', config)).restored, config).toEqual(ALL);
      expect(
        (await on('core2', config)).restored.filter((file) => ALL.includes(file)),
        config,
      ).toEqual([]);
      host.remove('shared');
    }
  });

  it('refuses an address of another kind without repeating it', async () => {
    const { status, stderr } = await checkout('grpc://me:hidden@127.0.0.1/').fornax('build');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/FORNAX_REMOTE_CACHE is not an address[^]*HTTP port/)]);
    expect(stderr).not.toContain('hidden');
  });
});

itWith(
  [...COMPILERS, 'protoc', 'protobuf-types', 'remote-apis'],
  "entries are ActionResults by the protocol's own definition",
  async () => {
    const project = checkout('../team');
    await project.build();
    const third = '/usr/src/bazel-bootstrap/third_party';
    const protoc = `protoc -I ${third}/remoteapis -I ${third}/googleapis -I /usr/include build/bazel/remote/execution/v2/remote_execution.proto`;
    const type = 'build.bazel.remote.execution.v2.ActionResult';
    let outputs = 0;
    for (const key of project.list('../team/ac')) {
      const entry = `../team/ac/${key}`;
      const { status, stdout, stderr } = await project.exec('sh', '-c', `${protoc} --decode=${type} < ${entry}`);
      expect(status, stderr).toBe(0);
      const files = [
        ...stdout.matchAll(/^output_files \{\s+path: "(.+)"\s+digest \{\s+hash: "(\w+)"\s+size_bytes: (\d+)/gm),
      ];
      const { files: ours } = decodeResult(key, readFileSync(project.path(entry)));
      expect(files.map(([, ...fields]) => fields)).toEqual(
        ours.map(({ name, digest, size }) => [name, digest, String(size)]),
      );
      for (const [, , hash, size] of files)
        expect(readFileSync(project.path(`../team/cas/${hash}`))).toHaveLength(Number(size));
      expect(stdout).toMatch(/^execution_metadata \{\s+worker: "fornax"/m);
      outputs += files.length;
    }
    expect(outputs).toBeGreaterThanOrEqual(5);
  },
);
