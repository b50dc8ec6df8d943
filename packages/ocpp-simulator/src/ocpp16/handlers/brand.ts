/** How one make of station differs from the standard. An absent or empty list restricts nothing. */
export interface BrandProfile {
  name: string;
  /** Other commands get the CALLERROR `NotSupported`. */
  allowedActions?: readonly string[] | null;
  /** In `strict` mode a central system can neither read nor change other keys. */
  config?: { mode: 'strict' | 'lenient'; allowedKeys?: readonly string[] | null } | null;
  /** Default: it reboots. */
  firmware?: { rebootAfterInstall?: boolean } | null;
  /** The value of `SupportedFeatureProfiles`. */
  supportedProfiles?: readonly string[] | null;
  /** Accepted and not used: stations do not announce themselves on the network. */
  discovery?: object | null;
}

export function showsKey(brand: BrandProfile | undefined, name: string): boolean {
  const { mode, allowedKeys } = brand?.config ?? {};
  if (mode !== 'strict' || !allowedKeys?.length) return true;
  return allowedKeys.some((key) => key.toLowerCase() === name.toLowerCase());
}
