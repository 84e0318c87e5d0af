// A field for each input, and for whatever else a run of this program takes.
import { byId, element } from "./dom";
import { fieldTitles } from "./hints";
import type { Compiled } from "./protocol";
import { extensionOf, isList, type Sheet, type TextField } from "./sheet";

function field(
  name: string,
  control: HTMLInputElement | HTMLTextAreaElement,
  value: string,
  store: (value: string) => void,
): HTMLElement {
  control.value = value;
  control.spellcheck = false;
  control.autocapitalize = "off";
  control.oninput = (): void => {
    store(control.value);
  };
  return element("label", "", element("span", "", name), control);
}

function line(placeholder: string): HTMLInputElement {
  return Object.assign(element("input", ""), { placeholder });
}

/** A field that writes into the sheet. */
export function textField(
  sheet: Sheet,
  key: TextField,
  placeholder: string,
  onChange: () => void,
): HTMLElement {
  const control = key === "standardInput" ? element("textarea", "") : line(placeholder);
  const label = field(fieldTitles[key], control, sheet[key], (value) => {
    sheet[key] = value;
    onChange();
  });
  label.classList.toggle("wide", key === "standardInput" || key === "tape");
  return label;
}

type Takes = Pick<Compiled, "inputs" | "is_plus_plus">;

export class InputFields {
  private readonly container = byId("inputs", HTMLElement);
  private shown: { sheet: Sheet; layout: string } | undefined;

  constructor(private readonly onChange: (changesList: boolean) => void) {}

  /** For when the sheet's values have been set from elsewhere. */
  forget(): void {
    this.shown = undefined;
  }

  /** The fields write into the sheet. They are left alone, and keep the focus, if they still fit. */
  show(sheet: Sheet, compiled: Takes): void {
    const layout = JSON.stringify([
      compiled.inputs,
      compiled.is_plus_plus,
      extensionOf(sheet.name),
    ]);
    if (this.shown?.sheet === sheet && this.shown.layout === layout) return;
    this.shown = { sheet, layout };
    // An input may be called `constructor` or `__proto__`.
    const given = new Map(Object.entries(sheet.inputs));
    const fields = compiled.inputs.map(({ name, is_bit, elements, first_value, is_signed }) => {
      const range = is_bit ? "0 or 1" : is_signed ? "any integer" : "0";
      const single = first_value === "0" ? range : first_value;
      const several = `${String(elements)} values: ${is_signed ? "3,-1" : "3,1"},…`;
      const hint = elements > 1 ? several : single;
      return field(name, line(hint), given.get(name) ?? "", (value) => {
        sheet.inputs = { ...sheet.inputs, [name]: value };
        this.onChange(false);
      });
    });
    const add = (key: TextField, placeholder: string): void => {
      fields.push(
        textField(sheet, key, placeholder, () => {
          this.onChange(key === "tape");
        }),
      );
    };
    if (isList(sheet)) {
      add("start", "as 2^3*3^2");
      add("powersOf", "none");
    }
    if (extensionOf(sheet.name) === "tm") add("tape", "the machine’s own");
    if (compiled.is_plus_plus) add("standardInput", "");
    this.container.replaceChildren(...fields);
  }
}
