/** A file name that no other origin has: `example.com`, or `http_localhost+8080`. */
export function originFileName({ protocol, hostname, port }: URL): string {
  const name = hostname.replace(/^\.|^http_|[^a-z\d._-]/g, (found) =>
    Buffer.from(found).toString('hex').replace(/../g, '%$&'),
  );
  return `${protocol === 'https:' ? '' : 'http_'}${name}${port && `+${port}`}`;
}
