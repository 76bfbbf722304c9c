// Reads which source files import which, for the tests of the layers.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** Each file under a folder that has one of these endings, as `[path within the folder, text]`. */
export function sources(folder, ...endings) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => endings.some((end) => path.endsWith(end)));
  return paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "utf8")]);
}

/** `a::{b, c::{d, e}}` gives `a::b`, `a::c::d` and `a::c::e`. */
function spelledOut(tree) {
  const group = /([\w:$]*)\{([^{}]*)\}/;
  let flat = tree.replaceAll(/\s+as\s+\w+|\s+/g, "");
  while (group.test(flat)) {
    flat = flat.replace(group, (_, start, names) =>
      names
        .split(",")
        .filter(Boolean)
        .map((name) => start + name),
    );
  }
  return flat.split(",");
}

/** Every path into its own crate that a Rust file names, as its segments from the crate's root. */
export function rustPaths(file, text) {
  const here = file.replace(/(\/mod)?\.rs$/, "").split("/");
  const [code, tests = ""] = text.replaceAll(/^\s*\/\/.*$/gm, "").split(/^#\[cfg\(test\)\]\nmod tests/m);
  const named = (part, module) =>
    part
      .replaceAll(/\buse ([^;]+);/g, (_, tree) => spelledOut(tree).join(" "))
      .match(/(?<![\w$:])(?:crate|super)(?:::[\w*]+)+/g)
      ?.map((path) => {
        const segments = path.split("::");
        const ups = segments.filter((segment) => segment === "super").length;
        return ups ? [...module.slice(0, -ups), ...segments.slice(ups)] : segments.slice(1);
      }) ?? [];
  return [...named(code, here), ...named(tests, [...here, "tests"])];
}

/** One cycle among these `[from, to]` pairs, as its names in order, or nothing. */
export function cycleAmong(imports) {
  const cleared = new Set();
  const follow = (trail) => {
    const last = trail.at(-1);
    if (trail.indexOf(last) < trail.length - 1) return trail.slice(trail.indexOf(last));
    if (cleared.has(last)) return undefined;
    for (const [from, to] of imports) {
      const cycle = from === last && to !== last && follow([...trail, to]);
      if (cycle) return cycle;
    }
    cleared.add(last);
    return undefined;
  };
  return imports.map(([from]) => follow([from])).find(Boolean);
}

/** Every file of the window's own that one of its files imports, as segments from the same folder. */
export function scriptPaths(file, text) {
  const named = [...text.matchAll(/\b(?:from|import)\s*\(?"(\.[^"]+)"/g)];
  return named.map(([, path]) => posix.join(posix.dirname(file), path).split("/"));
}
