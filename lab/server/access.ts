import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { Refusal } from "./refusal";

const LOOPBACK_NAMES = ["127.0.0.1", "localhost"];

const newSecret = (): string => randomBytes(24).toString("hex");
const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
const matches = (given: string | null | undefined, secret: string | undefined): boolean =>
  given != null && secret !== undefined && timingSafeEqual(digest(given), digest(secret));

/** Who may use the lab. It runs code, so every request and every WebSocket passes through here. */
export class Access {
  readonly token = newSecret();
  private ticket?: string;

  /** A token that works once, for the command that opens the browser, which other users of the computer can read. */
  newTicket(): string {
    return (this.ticket = newSecret());
  }

  /** The cookie that carries the token. Cookies know nothing of ports, so its name keeps two labs apart. */
  cookie(request: IncomingMessage): string {
    return `${cookieName(request)}=${this.token}; Path=/; HttpOnly; SameSite=Lax`;
  }

  /** Throws a {@link Refusal} unless the request may be served. */
  check(request: IncomingMessage): void {
    const { host = "", origin, authorization, cookie = "" } = request.headers;
    const port = request.socket.localPort === 80 ? "" : `:${request.socket.localPort}`;
    // Another name for this computer is how a web page gets round the browser's rule of the same origin.
    if (!LOOPBACK_NAMES.some((name) => host.toLowerCase() === name + port)) {
      throw new Refusal(403, "The lab answers only at 127.0.0.1 and localhost.");
    }
    if (origin !== undefined && origin !== `http://${host}`) {
      throw new Refusal(403, "The lab does not answer other web pages.");
    }

    const inAddress = new URLSearchParams(request.url?.split("?")[1]).get("token");
    const inHeader = /^(?:token|bearer) (.+)$/i.exec(authorization ?? "")?.[1];
    if (matches(inAddress, this.token) || matches(inHeader, this.token)) return;
    if (matches(inAddress, this.ticket)) {
      this.ticket = undefined;
      return;
    }
    const inCookie = new RegExp(`(?:^|; )${cookieName(request)}=(\\w+)`).exec(cookie)?.[1];
    if (matches(inCookie, this.token) && mayUseCookie(request)) return;
    throw new Refusal(403, "This needs the lab's token. Open the whole address that the lab printed when it started.");
  }
}

const cookieName = (request: IncomingMessage): string => `tracebook-${request.socket.localPort}`;

/** A browser also sends the cookie with requests from a page on another port, and some of those have no Origin. */
function mayUseCookie({ headers, method }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"] ?? "none";
  return site === "same-origin" || site === "none" || (method === "GET" && headers["sec-fetch-dest"] === "document");
}
