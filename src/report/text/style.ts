type Paint = (text: string) => string;

export type Style = Readonly<Record<'heading' | 'faint' | 'error' | 'warning' | 'success', Paint>>;

const unpainted: Paint = (text) => text;

export const UNSTYLED: Style = {
  heading: unpainted,
  faint: unpainted,
  error: unpainted,
  warning: unpainted,
  success: unpainted,
};

export async function loadStyle(colour: boolean): Promise<Style> {
  if (!colour) return UNSTYLED;
  const { Chalk } = await import('chalk');
  const { bold, dim, red, yellow, green } = new Chalk({ level: 1 });
  return { heading: bold, faint: dim, error: red, warning: yellow, success: green };
}
