export interface Example {
  title: string;
  source: string;
}

/** Fills `menu`. The function that it gives selects the example that a source is, if it is one. */
export function exampleMenu(
  menu: HTMLSelectElement,
  examples: Example[],
  pick: (source: string) => void,
): (source: string) => void {
  const own = Object.assign(new Option("Your own code"), { disabled: true, hidden: true });
  menu.append(...examples.map(({ title }) => new Option(title)), own);
  menu.addEventListener("change", () => pick(examples[menu.selectedIndex]!.source));
  return (source) => {
    const index = examples.findIndex((example) => example.source === source);
    menu.selectedIndex = index < 0 ? examples.length : index;
  };
}
