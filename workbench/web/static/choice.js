// Which part lies on top and which stress is shown: the two menus, and the legend.

import { byId, Changes, element, figures, offer, shape } from "./dom.js";

export class PictureChoice {
  picture = null; // The FE picture that has the chosen part, if any has.
  part = null;
  plate = ""; // The name of the part's plate.
  scale = null; // Of the chosen stress.
  #changes = new Changes();
  #isChosen = false; // Until the user chooses a part, it is the first.

  /** Whether the picture lies under the drawing of the joint. */
  get isInPlan() {
    return this.picture?.is_in_plan ?? true;
  }

  keepPart() {
    this.#isChosen = true;
  }

  follow({ draft, fe, readout }) {
    if (this.#changes.in("joint", draft.joint)) this.#isChosen = false;
    const pictures = fe?.pictures ?? [];
    const parts = [...pictures.flatMap((each) => each.parts), ...(readout?.drawing.plates ?? [])];
    const name = this.#offerParts(new Set(parts.map((part) => part.name)), fe?.isFinal);
    const isChosen = (part) => part.name === name;
    this.picture = pictures.find((each) => each.parts.some(isChosen)) ?? null;
    this.part = this.picture?.parts.find(isChosen) ?? null;
    this.plate = this.part?.plate ?? name;

    const menu = byId("stress");
    if (this.picture)
      offer(
        menu,
        this.picture.scales.map(({ key, label }) => [key, label]),
      );
    this.scale = this.picture?.scales.find((scale) => scale.key === menu.value) ?? null;
    menu.hidden = !menu.length || !parts.length;
  }

  /** Gives the name that is chosen. */
  #offerParts(names, isFinal) {
    const menu = byId("part");
    menu.hidden = !names.size;
    // Only the full solve has some parts. One that was chosen stays on the menu until that comes.
    if (this.#isChosen && !isFinal) names.add(menu.value);
    offer(
      menu,
      [...names].map((name) => [name, name]),
    );
    if (!this.#isChosen) menu.selectedIndex = 0;
    return menu.value;
  }
}

export function showLegend(scale, unit) {
  if (!scale) return byId("legend").replaceChildren();
  const { colours, low, high, is_exceeded } = scale;
  const bands = colours.map((fill, x) => shape("rect", { x, width: 1.05, height: 1, fill }));
  byId("legend").replaceChildren(
    element("span", {}, figures(low, 4)),
    shape("svg", { viewBox: `0 0 ${colours.length} 1`, preserveAspectRatio: "none" }, ...bands),
    element("span", {}, `${figures(high, 4)} ${unit}${is_exceeded ? "; peaks go beyond" : ""}`),
  );
}
