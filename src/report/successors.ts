// Maintained packages that carry on abandoned ones. Moving to one beats keeping a patch.

interface Succession {
  /** The abandoned package, and its web implementation if it has one. */
  of: readonly string[];
  successor: string;
  /** The GitHub repository and commit whose README and changelog say so. */
  source: string;
}

const SUCCESSIONS: readonly Succession[] = [
  { of: ['hive'], successor: 'hive_ce', source: 'IO-Design-Team/hive_ce 608186d' },
  { of: ['wakelock', 'wakelock_web'], successor: 'wakelock_plus', source: 'fluttercommunity/wakelock_plus 196dc93' },
  { of: ['flutter_web_auth'], successor: 'flutter_web_auth_2', source: 'ThexXTURBOXx/flutter_web_auth_2 38cce20' },
  { of: ['flutter_native_timezone'], successor: 'flutter_timezone', source: 'kumsumit/flutter_timezone b35b937' },
  { of: ['qr_code_scanner'], successor: 'qr_code_scanner_plus', source: 'vespr-wallet/qr_code_scanner_plus 3b96974' },
];

export function successorOf(name: string): string | undefined {
  return SUCCESSIONS.find(({ of }) => of.includes(name))?.successor;
}

export function successorAdvice(name: string): string | undefined {
  const successor = successorOf(name);
  return successor && `${successor} is the maintained successor of ${name}: prefer it to a patch.`;
}
