// Adding shows may set the run's dates while the record's own form is open.

function field(name) {
  return document.querySelector(`#record-form [name="${name}"]`);
}

export function recordVersion() {
  return field("version")?.value ?? "";
}

/** Show the new dates, except where others are being typed, and spare a needless conflict. */
export function updateRecordForm({ version, fields }) {
  for (const [name, text] of Object.entries(fields)) {
    const input = field(name);
    if (!input) continue;
    // A form that came back refused has unsaved typing for its default values.
    const stored = "unsaved" in input.form.dataset ? "" : input.defaultValue;
    if (input.value !== stored) continue;
    input.value = input.defaultValue = text;
    document.getElementById(`${input.id}_reading`)?.replaceChildren();
  }
  field("version").value = version;
}
