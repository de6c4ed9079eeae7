// Calls to the workbench. None throws: a failure comes back as a reply with `problems`.

const GONE =
  "The workbench does not answer. Your case is kept here: start `workbench serve` again on the" +
  " same port, and press Try again.";

async function post(name, type, body) {
  try {
    const reply = await fetch(`/api/${name}`, {
      method: "POST",
      headers: { "Content-Type": type },
      body,
    });
    const given = reply.headers.get("Content-Type") ?? "";
    if (given.startsWith("application/json")) return await reply.json();
    return reply.ok ? { blob: await reply.blob() } : { problems: [{ text: await reply.text() }] };
  } catch {
    return { problems: [{ text: GONE }], isOffline: true };
  }
}

export const call = (name, body = {}) => post(name, "application/json", JSON.stringify(body));

/** Gives {files}, their tokens by name, or else {problems}. */
export async function upload(chosen, mostBytes) {
  const files = {};
  for (const file of chosen) {
    if (file.size > mostBytes) {
      return {
        problems: [{ text: `${file.name} is larger than the limit of ${mostBytes / 1e6} MB.` }],
      };
    }
    const reply = await post(
      `upload?name=${encodeURIComponent(file.name)}`,
      "application/octet-stream",
      file,
    );
    if (reply.problems) return reply;
    files[reply.name] = reply.token;
  }
  return { files };
}
