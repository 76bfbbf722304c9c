// A Windows of the test's own, under Wine.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { scratch } from "../rig/folder.js";
import { until } from "../rig/waiting.js";

export const home = scratch();
export const env = {
  WINEPREFIX: join(home, "prefix"),
  WINEDEBUG: "-all",
  // Wine runs its own netsh in place of a test's stand-in, unless told otherwise.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=;netsh.exe=n,b",
  HOME: home,
  LC_ALL: "C.UTF-8",
  DISPLAY: "",
};
export const drive = join(env.WINEPREFIX, "drive_c");
export const account = join(drive, "users", userInfo().username);
const HOLDER = join(home, "desktop.exe");

export function wine(...words) {
  return spawnSync("wine", words, { encoding: "utf8", env: { ...process.env, ...env } });
}

/** A small Windows program or library, from its source. */
export function compile(file, ending, source, ...more) {
  writeFileSync(join(home, `source.${ending}`), source);
  execFileSync("x86_64-w64-mingw32-gcc", ["-o", file, join(home, `source.${ending}`), ...more]);
  return file;
}

export function boot() {
  execFileSync("mkdir", [env.WINEPREFIX]);
  // Its services outlive each command, and would hold that command's output open.
  spawnSync("sh", ["-c", "wineserver -p && wineboot -i && wine winecfg -v win10"], {
    env: { ...process.env, ...env },
    stdio: "ignore",
  });
  // Wine 8 lacks this library of Windows 10, from which Rust takes its random numbers.
  compile(
    join(drive, "windows/system32/bcryptprimitives.dll"),
    "def",
    "EXPORTS\nProcessPrng=advapi32.SystemFunction036\n",
    "-shared",
  );
  const holdsTheDesktop = `#include <windows.h>
    int main(void) { GetDesktopWindow(); CloseHandle(CreateFileA("C:\\\\held", GENERIC_WRITE, 0, 0, CREATE_ALWAYS, 0, 0)); Sleep(INFINITE); }`;
  compile(HOLDER, "c", holdsTheDesktop);
  return restart();
}

/** Without a program that stays, Wine starts and ends its desktop for each command, which takes 20 seconds. */
export async function restart(more = {}) {
  shutDown();
  rmSync(join(drive, "held"), { force: true });
  spawn("wine", [HOLDER], { env: { ...process.env, ...env, ...more }, stdio: "ignore" }).unref();
  await until("Wine's desktop", () => existsSync(join(drive, "held")));
}

/** It ends only the programs of this prefix. */
export function shutDown() {
  spawnSync("sh", ["-c", "wineserver -k; wineserver -w"], { env: { ...process.env, ...env }, stdio: "ignore" });
}
