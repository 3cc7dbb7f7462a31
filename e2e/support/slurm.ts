import { hostname, userInfo } from 'node:os';
import { type Environment, FORNAX, type Outcome, type Running, type TestProject } from './project.ts';

export const SLURM_TOOLS = ['slurmctld', 'slurmd', 'srun', 'munge', 'ip', 'ps'];
export const CORES = 4;

export interface Cluster {
  /** Starts a program on the cluster's machine, in a project's folder. */
  spawn(project: TestProject, program: string, ...args: string[]): Running;
  exec(project: TestProject, program: string, ...args: string[]): Promise<Outcome>;
  fornax(project: TestProject, ...args: string[]): Running;
  /** The lines that a Slurm command prints, which must succeed. */
  ask(command: string): Promise<string[]>;
}

/**
 * Real Slurm with one node, until `host` is disposed of. It has a network of its own, with loopback alone, so its fixed
 * ports meet nothing else.
 */
export async function startSlurm(host: TestProject): Promise<Cluster> {
  const folder = host.root;
  const name = hostname().replace(/\..*/, '');
  host.write({
    'slurm.conf': `ClusterName=test
SlurmctldHost=${name}(127.0.0.1)
SlurmUser=root
AuthInfo=socket=${folder}/munge.sock
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/node.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
KillWait=2
NodeName=n1 NodeHostname=${name} NodeAddr=127.0.0.1 CPUs=${CORES}
PartitionName=usual Nodes=ALL Default=YES State=UP
PartitionName=builds Nodes=ALL State=UP
`,
    // Slurm's name lookups fail on a machine with no address besides 127.0.0.1.
    start: `#!/bin/sh -e
PATH=$PATH:/usr/sbin:/sbin
ip link set lo up; ip addr add 127.0.0.2/8 dev lo
chmod 755 ..; mkdir state spool; mungekey -c -k munge.key
munged -F -f --key-file=munge.key --socket=$PWD/munge.sock --pid-file=munge.pid --seed-file=munge.seed &
until [ -S munge.sock ]; do kill -0 $!; sleep 0.05; done
slurmctld -D -c &
until scontrol ping > /dev/null; do kill -0 $!; sleep 0.05; done
slurmd -D -N n1 &
until [ "$(sinfo -h -p usual -o %T)" = idle ]; do kill -0 $!; sleep 0.1; done
echo ready; wait
`,
  });
  const env: Environment = {
    ...Object.fromEntries(
      Object.keys(process.env).flatMap((variable) =>
        /^(SLURM|SALLOC|SRUN)_/.test(variable) ? [[variable, undefined]] : [],
      ),
    ),
    SLURM_CONF: host.path('slurm.conf'),
  };
  const isRoot = userInfo().uid === 0;
  const daemons = host.spawn('unshare', '--net', ...(isRoot ? [] : ['--map-root-user']), './start', { env });
  await daemons.waitFor(({ stdout }) => stdout.includes('ready'));
  const enter = [`--target=${daemons.child.pid}`, '--net', ...(isRoot ? [] : ['--user', '--preserve-credentials'])];
  const spawn: Cluster['spawn'] = (project, ...words) =>
    project.spawn('nsenter', ...enter, ...words, { env, stdin: '' });
  return {
    spawn,
    exec: (project, ...words) => spawn(project, ...words).ended,
    fornax: (project, ...args) => spawn(project, process.execPath, FORNAX, ...args),
    async ask(command) {
      const { status, stdout, stderr } = await spawn(host, 'sh', '-c', command).ended;
      if (status !== 0) throw new Error(`${command}: ${stderr}`);
      return stdout.split('\n').slice(0, -1);
    },
  };
}
