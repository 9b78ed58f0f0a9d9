import { createHash, timingSafeEqual } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { secureHeaders } from 'hono/secure-headers';
import { isForLoopback, isFromOtherSite } from '../../shared/http/own-site.ts';

const COOKIE = 'tandem-token';
const COOKIE_SECONDS = 30 * 24 * 3600;

/** Only the page's own files may run, and it may ask only this server. */
export const strictHeaders: MiddlewareHandler = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    connectSrc: ["'self'"],
    imgSrc: ['data:'],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  // With `no-referrer` a browser would send its own origin as "null".
  referrerPolicy: 'same-origin',
  strictTransportSecurity: false,
});

/** Without a token, only requests for a loopback name pass. With one, any name will do, but only with the token. */
export function guard(token: string | undefined): MiddlewareHandler {
  return async (c, next) => {
    const host = c.req.header('host');
    // In the shape of VROOM's errors, which any client can read.
    const refuse = (status: 401 | 403, error: string): Response => c.json({ code: 2, error }, status);
    if (isFromOtherSite(c.req.header('origin'), host))
      return refuse(403, 'Pages of other sites may not use this server.');
    if (token === undefined)
      return isForLoopback(host)
        ? next()
        : refuse(403, 'This server answers only to localhost. For other names, start it with a token.');
    if (c.req.path === '/health') return next();
    if (!tokensIn(c).some((given) => isSame(given, token))) {
      c.header('WWW-Authenticate', 'Bearer');
      return refuse(
        isForLoopback(host) ? 401 : 403,
        'This server needs its token: add ?token=… to the address, or send it as a bearer token.',
      );
    }
    if (c.req.method !== 'GET' || c.req.path !== '/' || c.req.query('token') === undefined) return next();
    // The page keeps the token out of its address, and so out of the history and of screenshots.
    setCookie(c, COOKIE, token, { httpOnly: true, sameSite: 'Lax', maxAge: COOKIE_SECONDS });
    return c.redirect('/', 303);
  };
}

function tokensIn(c: Context): string[] {
  const bearer = /^Bearer (.+)/i.exec(c.req.header('authorization') ?? '')?.[1];
  return [bearer, c.req.query('token'), getCookie(c, COOKIE)].filter((given) => given !== undefined);
}

function isSame(given: string, token: string): boolean {
  const [one, other] = [given, token].map((text) => createHash('sha256').update(text).digest());
  return timingSafeEqual(one, other);
}
