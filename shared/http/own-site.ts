// A server on loopback can still be reached by any web page that its user opens: directly, or through a name that the page's
// owner points at 127.0.0.1. The first shows in `Origin`, and the second in `Host`.

/** Takes a host as a URL writes it: `[::1]` in brackets. */
export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(hostname);
}

/** Whether the request names a loopback host, at any port: a tunnel may forward another. */
export function isForLoopback(host: string | undefined): boolean {
  return isLoopback(/^(.*?)(:\d+)?$/.exec(host ?? '')?.[1] ?? '');
}

/** Whether a page of another site sent the request. Programs send no `Origin`. */
export function isFromOtherSite(origin: string | undefined, host: string | undefined): boolean {
  return origin !== undefined && origin.replace(/^https?:\/\//, '').toLowerCase() !== host?.toLowerCase();
}
