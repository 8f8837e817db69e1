// Names of forms. Standard forms have the empty name.

/** Undefined if the text is no name. Forms 5 and 0005 are the same ($$x in section 7.1). */
export function formsNamed(text: string): string | undefined {
  if (/^(STD\.?)?$/.test(text)) return '';
  if (/^\d{1,4}$/.test(text)) return text.padStart(4, '0');
  return /^[A-Z0-9$#@]{1,4}$/.test(text) ? text : undefined;
}

export function showForms(forms: string): string {
  return forms || 'STD.';
}
