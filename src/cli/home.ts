/**
 * A container may run us as a user with neither HOME nor an entry in /etc/passwd, for whom asking for the home throws.
 * They get one in which nothing is found or kept. A shared folder such as /tmp could hold another user's files.
 */
export function ensureHome(): void {
  if (process.env.HOME !== undefined) return;
  const os = process.getBuiltinModule('node:os');
  try {
    os.homedir();
  } catch {
    process.env.HOME = os.devNull;
  }
}
