// A field for each input, and for whatever else a run of this program takes.
import { byId, element } from "./dom";
import type { Compiled } from "./protocol";
import { isList, type Sheet } from "./sheet";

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
  return element(
    "label",
    control instanceof HTMLTextAreaElement ? "wide" : "",
    element("span", "", name),
    control,
  );
}

function line(placeholder: string): HTMLInputElement {
  return Object.assign(element("input", ""), { placeholder });
}

export class InputFields {
  private readonly container = byId("inputs", HTMLElement);
  private shown: { sheet: Sheet; layout: string } | undefined;

  constructor(private readonly onChange: () => void) {}

  /** The fields write into the sheet. They are left alone, and keep the focus, if they still fit. */
  show(sheet: Sheet, compiled: Compiled): void {
    const layout = JSON.stringify([compiled.inputs, compiled.is_plus_plus, isList(sheet)]);
    if (this.shown?.sheet === sheet && this.shown.layout === layout) return;
    this.shown = { sheet, layout };
    const setter =
      (key: "start" | "powersOf" | "standardInput") =>
      (value: string): void => {
        sheet[key] = value;
        this.onChange();
      };
    // An input may be called `constructor` or `__proto__`.
    const given = new Map(Object.entries(sheet.inputs));
    const fields = compiled.inputs.map(({ name, is_bit, elements, first_value, is_signed }) => {
      const range = is_bit ? "0 or 1" : is_signed ? "any integer" : "0";
      const single = first_value === "0" ? range : first_value;
      const several = `${String(elements)} values: ${is_signed ? "3,-1" : "3,1"},…`;
      const hint = elements > 1 ? several : single;
      return field(name, line(hint), given.get(name) ?? "", (value) => {
        sheet.inputs = { ...sheet.inputs, [name]: value };
        this.onChange();
      });
    });
    if (isList(sheet)) {
      fields.push(field("start", line("as 2^3*3^2"), sheet.start, setter("start")));
      fields.push(field("watch powers of", line("none"), sheet.powersOf, setter("powersOf")));
    }
    if (compiled.is_plus_plus)
      fields.push(
        field(
          "standard input",
          element("textarea", ""),
          sheet.standardInput,
          setter("standardInput"),
        ),
      );
    this.container.replaceChildren(...fields);
  }
}
