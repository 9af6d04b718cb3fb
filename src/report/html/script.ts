// This runs in the browser. The functions are sent as their own source, so they can refer to nothing outside.

function applyFilters(form: HTMLFormElement): void {
  const wanted = Object.fromEntries(new FormData(form));
  const isFiltered = Object.values(wanted).some(Boolean);
  let shown = 0;
  for (const group of document.querySelectorAll<HTMLDetailsElement>('.package')) {
    const before = shown;
    for (const finding of group.querySelectorAll<HTMLElement>('.finding')) {
      const facts = { ...group.dataset, ...finding.dataset };
      finding.hidden = Object.entries(wanted).some(([name, value]) => value !== '' && facts[name] !== value);
      if (!finding.hidden) shown++;
    }
    group.hidden = shown === before;
    group.dataset.startsOpen ??= String(group.open);
    group.open = wanted.package !== '' || wanted.rule !== '' || group.dataset.startsOpen === 'true';
  }
  for (const section of document.querySelectorAll<HTMLDetailsElement>('.consequence')) {
    section.hidden = section.querySelector('.package:not([hidden])') === null;
    section.dataset.startsOpen ??= String(section.open);
    section.open = isFiltered || section.dataset.startsOpen === 'true';
  }
  for (const output of form.querySelectorAll('output')) output.value = output.value.replace(/^\d+/, String(shown));
  for (const button of form.querySelectorAll('button')) button.disabled = !isFiltered;
  for (const note of document.querySelectorAll<HTMLElement>('.no-match')) note.hidden = shown > 0;
}

function start(apply: typeof applyFilters): void {
  const form = document.querySelector('form');
  if (!form) return;
  form.hidden = false;
  apply(form);
  form.addEventListener('change', () => {
    apply(form);
    // The form sticks to the top of the window, so the start of the list may be far above.
    if (form.getBoundingClientRect().top < 1) form.parentElement?.scrollIntoView();
  });
  document.addEventListener('click', ({ target }) => {
    const control = target instanceof Element ? target.closest<HTMLElement>('a, button') : null;
    const selected = control instanceof HTMLButtonElement ? '' : control?.dataset.selectPackage;
    if (selected !== undefined) {
      for (const select of form.querySelectorAll('select')) select.value = select.name === 'package' ? selected : '';
      apply(form);
    }
    const destination = control instanceof HTMLAnchorElement && document.getElementById(control.hash.slice(1));
    if (destination instanceof HTMLDetailsElement) destination.open = true;
  });
}

export const SCRIPT: string = `(${start})(${applyFilters});`;
