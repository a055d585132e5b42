/** A Slurm of one node on loopback, which shares no configuration, state or key with any other. */
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';

const DAEMONS = '/usr/sbin';
const PATIENCE = { timeout: 120_000, interval: 100 };

// Slurm binds either to every address or to the one that the machine's name has, so that one must be loopback.
const ownAddress = await lookup(hostname(), 4).then(
  ({ address }) => address,
  () => '',
);

export const hasSlurm =
  ownAddress.startsWith('127.') &&
  [...['munged', 'slurmctld', 'slurmd'].map((name) => join(DAEMONS, name)), '/usr/bin/sbatch'].every(existsSync);

export interface Task {
  /** The job's number and the array index, as in 12_0. */
  id: string;
  name: string;
  state: string;
  restarts: number;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, ownAddress));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export class Cluster {
  private readonly folder = mkdtempSync(join(tmpdir(), 'silt-slurm-'));
  private readonly daemons: ChildProcess[] = [];
  private ports: number[] = [];
  /** Points Slurm's programs at this cluster. */
  readonly env = { SLURM_CONF: this.at('slurm.conf') };

  private at(name: string): string {
    return join(this.folder, name);
  }

  async start(): Promise<void> {
    // munged refuses a socket that others could not reach.
    chmodSync(this.folder, 0o755);
    for (const name of ['state', 'spool']) mkdirSync(this.at(name));
    writeFileSync(this.at('munge.key'), randomBytes(128), { mode: 0o600 });
    this.ports = await freePorts(2);
    writeFileSync(this.env.SLURM_CONF, this.configuration());

    const files = ['key', 'pid', 'seed', 'log'].map((kind) => `--${kind}-file=${this.at(`munge.${kind}`)}`);
    this.launch('munged', ['--foreground', `--socket=${this.at('munge.socket')}`, '--origin=127.0.0.1', ...files]);
    await this.until('munged answers', () => existsSync(this.at('munge.pid')));
    this.launch('slurmctld', ['-D']);
    this.launch('slurmd', ['-D', '-N', 'worker']);
    const stateOfNode = () => this.call('sinfo', '--noheader', '--format=%T').catch(() => '');
    await this.until('the node is idle', async () => (await stateOfNode()).trim() === 'idle');
  }

  private configuration(): string {
    const { username } = userInfo();
    return `ClusterName=silt
SlurmctldHost=${hostname().split('.')[0]}(${ownAddress})
SlurmctldPort=${this.ports[0]}
SlurmdPort=${this.ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${this.at('munge.socket')},cred_expire=5
StateSaveLocation=${this.at('state')}
SlurmdSpoolDir=${this.at('spool')}
SlurmctldPidFile=${this.at('slurmctld.pid')}
SlurmdPidFile=${this.at('slurmd.pid')}
MailProg=/bin/true
KillWait=1
MessageTimeout=60
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=worker NodeAddr=${ownAddress} CPUs=2
PartitionName=farm Nodes=worker Default=YES
`;
  }

  private launch(name: string, args: string[]): void {
    const log = openSync(this.at('daemons.log'), 'a');
    this.daemons.push(
      spawn(join(DAEMONS, name), args, { env: { ...process.env, ...this.env }, stdio: ['ignore', log, log] }),
    );
  }

  async until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
    const hasDied = () => this.daemons.some((daemon) => daemon.exitCode !== null);
    await vi.waitUntil(async () => hasDied() || (await holds()), PATIENCE).catch(() => undefined);
    if (hasDied() || !(await holds()))
      throw new Error(`Waited until ${what}:\n${readFileSync(this.at('daemons.log'))}`);
  }

  async call(program: string, ...args: string[]): Promise<string> {
    return (await promisify(execFile)(program, args, { env: { ...process.env, ...this.env } })).stdout;
  }

  /** The addresses on which the daemons' ports are open, as the kernel lists them. */
  listeningAddresses(): string[] {
    const rows = ['tcp', 'tcp6'].flatMap((name) => {
      const path = `/proc/net/${name}`;
      return existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
    });
    return rows.flatMap((row) => {
      const [, address, port] = /: (\w+):(\w+) \S+ 0A /.exec(row) ?? [];
      return this.ports.includes(Number.parseInt(port, 16)) ? Buffer.from(address, 'hex').reverse().join('.') : [];
    });
  }

  async tasksOf(jobIds: string[]): Promise<Task[]> {
    const format = '--Format=JobArrayID:|,State:|,RestartCnt:|,Name:200';
    const rows = await this.call('squeue', '--noheader', '--array', '--states=all', `--jobs=${jobIds}`, format);
    const tasks = rows
      .trim()
      .split('\n')
      .map((row) => {
        const [id, state, restarts, ...name] = row.trim().split('|');
        return { id, state, restarts: Number(restarts), name: name.join('|') };
      });
    return tasks.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  }

  /** True if nothing is queued or running. */
  async isIdle(): Promise<boolean> {
    return (await this.call('squeue', '--noheader')) === '';
  }

  drain(): Promise<void> {
    return this.until('the queue is empty', () => this.isIdle());
  }

  async stop(): Promise<void> {
    // Tasks would outlive the daemons.
    if (this.daemons.length > 1) {
      await this.call('scancel', '--partition=farm')
        .then(() => this.drain())
        .catch(() => undefined);
    }
    for (const daemon of this.daemons.reverse()) {
      if (daemon.kill()) await once(daemon, 'exit');
    }
    rmSync(this.folder, { recursive: true, force: true });
  }
}
