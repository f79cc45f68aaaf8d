// The editor's column that shows at which line each engine is.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";

class EngineMarker extends GutterMarker {
  /** @param {number} engine From 1. */
  constructor(engine) {
    super();
    this.engine = engine;
  }

  toDOM() {
    const mark = document.createElement("span");
    mark.className = `mark engine-${this.engine}`;
    mark.textContent = String(this.engine);
    return mark;
  }
}

const markers = [1, 2, 3].map((engine) => new EngineMarker(engine));

/** @type {import("@codemirror/state").StateEffectType<number[]>} Each engine's line, or 0. */
export const markEngines = StateEffect.define();

/** @type {StateField<RangeSet<GutterMarker>>} */
const marks = StateField.define({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(markEngines))?.value;
    if (!lines) return old.map(changes);
    const ranges = markers.flatMap((marker, index) =>
      lines[index] > 0 && lines[index] <= newDoc.lines
        ? marker.range(newDoc.line(lines[index]).from)
        : [],
    );
    return RangeSet.of(ranges, true);
  },
});

export const engineGutter = [
  marks,
  gutter({ class: "engine-gutter", markers: (view) => view.state.field(marks) }),
];
