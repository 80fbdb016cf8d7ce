/** Imports a module that is not bundled: a user's plugin, or an installed package that cannot be required. */
export const importModule = (specifier: string): Promise<unknown> => import(/* @vite-ignore */ specifier);
