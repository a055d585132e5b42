import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { refuse, respond } from '../host/responses';

const newToken = (): string => randomBytes(24).toString('base64url');

function isSame(offered: string, secret: string): boolean {
  const [a, b] = [Buffer.from(offered), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Authenticates requests to the loopback server, to keep out other web sites and other users of the machine. */
export class AccessControl {
  readonly origin: string;
  readonly url: string;
  private readonly token = newToken();
  private readonly singleUseTokens = new Set<string>();
  private readonly hosts: string[];
  /** Its name includes the port: browsers share cookies between ports, so two editors would overwrite each other's. */
  private readonly cookie: string;

  constructor(address: string, port: number) {
    this.hosts = [address, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
    this.origin = `http://${this.hosts[0]}`;
    this.url = `${this.origin}/?token=${this.token}`;
    this.cookie = `silt-${port}=${newToken()}`;
  }

  singleUseUrl(): string {
    const token = newToken();
    this.singleUseTokens.add(token);
    return `${this.origin}/?token=${token}`;
  }

  /** Returns the error or redirect to send, or null if the request may go on to the handler. */
  intercept({ method, url = '', headers }: IncomingMessage): Response | null {
    const { host = '', origin, cookie = '' } = headers;
    // Blocks DNS rebinding: a site whose name resolves to this machine still sends that name as the Host header.
    if (!this.hosts.includes(host) || !url.startsWith('/')) return refuse(403, 'Silt answers only on its own address.');
    const isOwnPage = origin === `http://${host}` || (origin === undefined && method === 'GET');
    if (!isOwnPage) return refuse(403, 'Silt answers only its own page.');

    const token = new URL(this.origin + url).searchParams.get('token');
    if (token !== null && (isSame(token, this.token) || this.singleUseTokens.delete(token))) {
      return respond(303, null, { location: '/', 'set-cookie': `${this.cookie}; Path=/; HttpOnly; SameSite=Strict` });
    }
    if (cookie.split(/;\s*/).some((pair) => isSame(pair, this.cookie))) return null;
    return refuse(403, 'Open the whole address that Silt printed when it started, including its token.');
  }
}
