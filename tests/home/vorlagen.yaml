language: de
intents:
  HassTurnOff:
    data:
      - sentences: ["[das ]{area}[n][ ]licht aus[schalten]"]
        slots: { domain: light }
  Lüften:
    data:
      - sentences: ["{1..60:minutes}[ ]minuten lüften"]
