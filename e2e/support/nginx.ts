import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { Running, TestProject } from './project.ts';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await new Promise((done) => server.close(done));
  return port;
}

export interface Nginx {
  readonly url: string;
  readonly port: number;
  readonly running: Running;
  /** Holds `ac` and `cas`. */
  readonly store: string;
  /** Since the last call: method, path, status and Authorization header. */
  takeRequests(): string[][];
}

/** Real nginx with WebDAV on loopback, until the project's test ends. `rules` go into its server block. */
export async function startNginx(
  project: TestProject,
  { name = 'nginx', rules = '', tls = false } = {},
): Promise<Nginx> {
  const port = await freePort();
  const folder = project.path(`../${name}`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder}/tmp;`,
  );
  project.write({
    [`${folder}/store/.keep`]: '',
    [`${folder}/nginx.conf`]: `daemon off; master_process off; pid ${folder}/pid; events {}
      http {
        ${temporary.join(' ')}
        log_format brief '$request_method|$uri|$status|$http_authorization';
        access_log ${folder}/requests brief;
        server {
          listen 127.0.0.1:${port}${tls ? ` ssl; ssl_certificate ${folder}/cert.pem; ssl_certificate_key ${folder}/key.pem` : ''};
          root ${folder}/store; dav_methods PUT; create_full_put_path on; client_max_body_size 0;
          ${rules}
        }
      }`,
  });
  if (tls) {
    const request =
      'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -keyout key.pem -out cert.pem';
    await project.exec('openssl', ...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1', { cwd: folder });
  }
  const running = project.spawn('/usr/sbin/nginx', '-e', 'stderr', '-c', `${folder}/nginx.conf`);
  while (!(await accepts(port))) if (running.child.exitCode !== null) throw new Error(`nginx ended: ${running.stderr}`);
  let taken = 0;
  return {
    url: `http${tls ? 's' : ''}://127.0.0.1:${port}`,
    ...{ port, running, store: `${folder}/store` },
    takeRequests() {
      const lines = project.read(`${folder}/requests`).split('\n').slice(taken, -1);
      taken += lines.length;
      return lines.map((line) => line.split('|'));
    },
  };
}

function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => (socket.destroy(), resolve(true)));
    socket.on('error', () => setTimeout(resolve, 20, false));
  });
}
