language: en
skip_words: [please, "my dear house"]
expansion_rules:
  flip: (turn|switch)
  device: "[the] {name}"
  room: "[the] {area}"
lists:
  hue:
    values: [red, { in: "sky[ ]blue", out: "light blue" }, { in: "(dark|deep) green" }]
  opening:
    values:
      - { in: "shutter[s]", out: shutter, context: { kind: soft } }
      - { in: "gate[s]", out: gate, context: { kind: hard } }
  warmth: { range: { from: 10, to: 30, fractions: halves } }
  less: { range: { from: 0, to: 50, step: 5, multiplier: -1 } }
  song: { wildcard: true }
intents:
  HassTurnOff:
    data:
      - sentences: ["<flip> (off;<room> light[s])"]
        slots: { domain: light }
      - sentences: ["<flip> (off;[the] light[s])"]
        slots: { domain: light }
        requires_context: { area: { slot: true } }
      - sentences: ["<flip> off <device>"]
        excludes_context: { domain: [cover, siren] }
        response: "{{ 1 / 0 }}"
      - sentences: ["shut <device>"]
        requires_context: { domain: cover }
      - sentences: ["draw the {opening:device_class}"]
        requires_context: { kind: soft }
  HassLightSet:
    data:
      - sentences: ["paint <room> [{hue:color}]"]
        slots: { color: white, gently: true }
      - sentences: ["<dim> (<room>;to {0..100:brightness}[%| percent];slowly)"]
        expansion_rules: { dim: "(fade|dim)" }
  HassVacuumStart:
    data:
      - sentences: ["start <device>"]
        requires_context: { domain: vacuum }
  Heat.Set:
    data:
      - sentences: ["heat to {warmth:target value} degrees"]
      - sentences: ["heat less by {less:step}"]
        requires_context: { season: winter }
  Play:
    data:
      - sentences: ["put on {song} [in <room>]", "{song}ify the house"]
