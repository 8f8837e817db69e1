export const LOOPBACK = '127.0.0.1';

export interface TcpAddress {
  readonly host: string;
  readonly port: number;
}

export function formatAddress({ host, port }: TcpAddress): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}
