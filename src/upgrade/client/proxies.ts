// Which proxy a request goes through, as dart:io decides it for pub.
import { Agent, type Dispatcher, ProxyAgent } from 'undici';
import { type Environment, UsageError } from '../../project/model.ts';

function variable(environment: Environment, name: string): string {
  return (environment[name] ?? environment[name.toUpperCase()] ?? '').trim();
}

/** Dart goes by the end of the host's name. `*`, `*.NAME` and `NAME:PORT` are what other tools take. */
function bypassesProxy({ hostname, host }: URL, environment: Environment): boolean {
  const names = variable(environment, 'no_proxy')
    .toLowerCase()
    .split(/[\s,]+/);
  return names.some((name) => name !== '' && [hostname, host].some((one) => one.endsWith(name.replace(/^\*/, ''))));
}

/** Undefined for none. Dart also takes `host:port` without a scheme, and port 1080 if there is none. */
export function proxyFor(url: URL, environment: Environment): string | undefined {
  const name = `${url.protocol.slice(0, -1)}_proxy`;
  const value = variable(environment, name);
  if (value === '' || bypassesProxy(url, environment)) return undefined;
  const [, scheme, authority] = /^(?:(\w+):\/\/)?([^/]*)/.exec(value) as RegExpExecArray;
  const port = /:\d+$/.test(authority) ? '' : ':1080';
  const proxy = `${scheme?.toLowerCase() === 'https' ? 'https' : 'http'}://${authority}${port}`;
  if (URL.canParse(proxy)) return proxy;
  throw new UsageError(`${name} is not valid. Write it as host:port, or as an http or https URL.`);
}

/** The connections, direct and through each proxy. */
export class Dispatchers {
  private readonly byProxy: Map<string | undefined, Dispatcher> = new Map();

  constructor(
    private readonly environment: Environment,
    private readonly connectTimeout: number,
  ) {}

  to(url: URL): Dispatcher {
    const { connectTimeout } = this;
    return this.byProxy.getOrInsertComputed(proxyFor(url, this.environment), (uri) =>
      uri ? new ProxyAgent({ uri, proxyTunnel: false, connectTimeout }) : new Agent({ connectTimeout }),
    );
  }

  async destroy(): Promise<void> {
    await Promise.all(this.byProxy.values().map((dispatcher) => dispatcher.destroy()));
  }
}
