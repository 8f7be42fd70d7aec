// Runs npm's oidc-provider on a free loopback port, until its standard input closes.
// usage: node oidc_provider.mjs INSTALL_FOLDER USERS_FILE CLIENT_SECRET
// It prints its issuer URL, reads one line of redirect URIs, and prints "ready". The users' claims are read afresh at each sign-in.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { once } from "node:events";
import { pathToFileURL } from "node:url";

const [folder, usersFile, secret] = process.argv.slice(2);
const { default: Provider } = await import(pathToFileURL(createRequire(`${folder}/`).resolve("oidc-provider")));
console.info = () => {};

// To a browser, this address is another site than the portal's 127.0.0.1, as a real provider is.
const server = createServer().listen(0, "127.0.0.2");
await once(server, "listening");
const issuer = `http://127.0.0.2:${server.address().port}`;
const input = createInterface(process.stdin).on("close", () => process.exit());
console.log(issuer);
const [redirects] = await once(input, "line");

const provider = new Provider(issuer, {
  clients: [{ client_id: "portal", client_secret: secret, redirect_uris: redirects.split(" ") }],
  pkce: { required: () => true },
  claims: { openid: ["sub"], profile: ["preferred_username"], market: ["groups", "participant"] },
  cookies: { keys: [secret] },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ ...JSON.parse(readFileSync(usersFile))[sub], sub }) }),
  loadExistingGrant: async ({ oidc }) => {
    const grant = new oidc.provider.Grant({ clientId: oidc.client.clientId, accountId: oidc.session.accountId });
    grant.addOIDCScope("openid profile market");
    await grant.save();
    return grant;
  },

  // Its own pages would load a font from another host.
  features: { devInteractions: { enabled: false } },
  renderError: (context, error) => { context.body = error; },
});

const answer = provider.callback();
server.on("request", (request, response) => {
  const url = new URL(request.url, issuer);
  const accountId = url.searchParams.get("login");
  if (!url.pathname.startsWith("/interaction/")) {
    answer(request, response);
  } else if (accountId === null) {
    response.setHeader("Content-Type", "text/html").end("<form><label>Login <input name=login></label><button>Go on</button></form>");
  } else {
    provider.interactionFinished(request, response, accountId ? { login: { accountId } } : { error: "access_denied" });
  }
});
console.log("ready");
