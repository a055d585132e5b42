import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { refuse, respond } from '../host/responses';

const newToken = (): string => randomBytes(24).toString('base64url');

function isSame(offered: string, secret: string): boolean {
  const [a, b] = [Buffer.from(offered), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Keeps other sites and other users of the machine away from the loopback server. */
export class AccessControl {
  readonly origin: string;
  readonly url: string;
  private readonly token = newToken();
  private readonly singleUseTokens = new Set<string>();
  private readonly hosts: string[];
  /** Cookies ignore ports, so two editors need two names. */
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

  /** The refusal or redirection that a request gets, or null if it may pass. */
  intercept({ method, url = '', headers }: IncomingMessage): Response | null {
    const { host = '', origin, cookie = '' } = headers;
    // A site that points its own name at this machine still sends that name.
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
